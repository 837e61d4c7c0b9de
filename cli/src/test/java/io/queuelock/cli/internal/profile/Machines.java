package io.queuelock.cli.internal.profile;

import io.queuelock.cli.internal.events.Recording;
import io.queuelock.cli.internal.files.Span;
import java.util.List;

/** Adds to a profile of thread dumps what dumps do not tell: the collector's pauses and the CPU. */
public final class Machines {
  private Machines() {}

  public static Profile pausedFor(double share, Profile dumped) {
    return with(null, Math.round(share * dumped.durationNanos()), dumped);
  }

  public static Profile withFullCpu(Profile dumped) {
    long start = Span.epochNanos(dumped.recordings().get(0).start());
    Span all = new Span(start, start + dumped.durationNanos());
    dumped.timeline().add(null, Timeline.Series.FULL_CPU, all, all.nanos());
    return with(new Recording.Cpu(1, 1, List.of(all)), 0, dumped);
  }

  private static Profile with(Recording.Cpu cpu, long pausedNanos, Profile dumped) {
    Recording plain = dumped.recordings().get(0);
    Recording completed =
        new Recording(
            plain.file(),
            false,
            false,
            null,
            null,
            null,
            null,
            null,
            null,
            null,
            plain.firstSettings(),
            List.of(),
            List.of(),
            plain.start(),
            plain.durationNanos(),
            null,
            plain.snapshots(),
            cpu,
            pausedNanos);
    return new Profile(
        List.of(completed),
        dumped.sites(),
        List.of(),
        dumped.holders(),
        dumped.timeline(),
        dumped.otherTimeline(),
        dumped.places(),
        List.of(),
        List.of(),
        List.of(),
        List.of(),
        List.of());
  }
}
