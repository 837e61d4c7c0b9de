package io.queuelock.cli.internal.profile;

import io.queuelock.cli.internal.files.Window;
import io.queuelock.cli.internal.profile.ProfileReader.Progress;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import jdk.jfr.Event;
import jdk.jfr.Name;
import jdk.jfr.Recording;
import jdk.jfr.Timespan;

/** Real JFR files with chosen figures, from events that have the names of the agent's. */
public final class Recordings {
  public static final long MILLI = 1_000_000;
  public static final long SECOND = 1000 * MILLI;

  private Recordings() {}

  @Name("queuelock.SiteStatistics")
  public static final class Statistics extends Event {
    public String site;
    public String algorithm = "mcs";
    public String kind = "monitor";
    public long contended = 1000;
    public long handoffs = 1000;
    public long overtakes;
    public long timeouts;
    public long bypasses;
    public long droppedEvents;
    public boolean partial;
    public boolean fair;
    @Timespan public long waitTime;
    @Timespan public long spinTime;
    @Timespan public long parkTime;
    @Timespan public long holdTime = 10 * MILLI;
    @Timespan public long handoffTime = MILLI;
    @Timespan public long maxWait = SECOND;
    public String waitDistribution = "";
    public String handoffDistribution = "";

    public Statistics(String site, long waitTime) {
      this.site = site;
      this.waitTime = waitTime;
      this.parkTime = waitTime;
    }

    public Statistics underJdkLocks() {
      algorithm = "jdk";
      spinTime = Long.MIN_VALUE;
      parkTime = Long.MIN_VALUE;
      overtakes = Long.MIN_VALUE;
      bypasses = Long.MIN_VALUE;
      handoffs = Long.MIN_VALUE;
      handoffTime = Long.MIN_VALUE;
      return this;
    }
  }

  @Name("queuelock.HolderStatistics")
  public static final class Holder extends Event {
    public String site;
    public String holderSite;
    @Timespan public long waitTime;

    public Holder(String site, String holderSite, long waitTime) {
      this.site = site;
      this.holderSite = holderSite;
      this.waitTime = waitTime;
    }
  }

  @Name("queuelock.HolderStatistics")
  public static final class LongHolder extends Event {
    public String site;
    public String holderSite;
    @Timespan public long waitTime;
    @Timespan public long longHoldTime;

    public LongHolder(String site, String holderSite, long waitTime, long longHoldTime) {
      this.site = site;
      this.holderSite = holderSite;
      this.waitTime = waitTime;
      this.longHoldTime = longHoldTime;
    }
  }

  @Name("jdk.VirtualThreadPinned")
  public static final class Pinned extends Slow {
    public String pinnedReason;

    public Pinned(String reason) {
      pinnedReason = reason;
    }
  }

  @Name("queuelock.Configuration")
  public static final class Configuration extends Event {
    public String label;
    public String options;
    public int cores = 2;

    public Configuration(String options) {
      this.label = options;
      this.options = options;
    }
  }

  @Name("queuelock.Acquire")
  public static final class Acquire extends Slow {
    public String site;

    public Acquire(String site) {
      this.site = site;
    }
  }

  abstract static class Slow extends Event {

    /** Only during a recording: before one, {@code begin} does nothing. */
    void takeAMillisecond() {
      begin();
      long start = System.nanoTime();
      while (System.nanoTime() - start < MILLI) {
        Thread.onSpinWait();
      }
    }
  }

  public static Path write(Path file, Event... events) throws IOException {
    try (Recording recording = new Recording()) {
      recording.start();
      for (Event event : events) {
        if (event instanceof Slow slow) {
          slow.takeAMillisecond();
        }
        event.commit();
      }
      recording.stop();
      recording.dump(file);
    }
    return file;
  }

  public static Profile read(Path... inputs) throws IOException {
    return ProfileReader.read(List.of(inputs), Window.WHOLE, Progress.NONE);
  }
}
