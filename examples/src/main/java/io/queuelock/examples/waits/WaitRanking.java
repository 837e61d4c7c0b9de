package io.queuelock.examples.waits;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;

/** Prints the sites of a recording at which threads waited longest. */
public final class WaitRanking {
  private static final int SITES_SHOWN = 10;

  /** The recorded waits at one site. The time includes waits that were given up. */
  public record Site(String name, long nanos, long acquired, long timeouts) {
    Site plus(Site other) {
      return new Site(
          name, nanos + other.nanos, acquired + other.acquired, timeouts + other.timeouts);
    }
  }

  private WaitRanking() {}

  public static void main(String[] args) {
    if (args.length != 1) {
      System.err.println("usage: WaitRanking RECORDING.jfr");
      System.exit(2);
    }
    try {
      System.out.print(table(rank(Path.of(args[0]))));
    } catch (IOException e) {
      System.err.println("cannot read " + args[0] + ": " + e.getMessage());
      System.exit(1);
    }
  }

  /** Returns the sites, longest total wait first. */
  public static List<Site> rank(Path recording) throws IOException {
    Map<String, Site> sites = new HashMap<>();
    try (RecordingFile file = new RecordingFile(recording)) {
      while (file.hasMoreEvents()) {
        RecordedEvent event = file.readEvent();
        String type = event.getEventType().getName();
        boolean acquired = type.equals("queuelock.Acquire");
        if (acquired || type.equals("queuelock.Timeout")) {
          String name = event.getString("site");
          long nanos = event.getDuration().toNanos();
          sites.merge(name, new Site(name, nanos, acquired ? 1 : 0, acquired ? 0 : 1), Site::plus);
        }
      }
    }
    return sites.values().stream()
        .sorted(Comparator.comparingLong(Site::nanos).reversed())
        .toList();
  }

  static String table(List<Site> sites) {
    StringBuilder text = new StringBuilder("waited (ms)  acquired  timeouts  site\n");
    for (Site site : sites.subList(0, Math.min(sites.size(), SITES_SHOWN))) {
      text.append(
          String.format(
              Locale.ROOT,
              "%11.1f %9d %9d  %s\n",
              site.nanos / 1e6,
              site.acquired,
              site.timeouts,
              site.name));
    }
    return text
        + "This sums only the recorded waits: those above the event threshold, within the rate limit.\n";
  }
}
