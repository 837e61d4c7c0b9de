package io.queuelock.jfr.internal.report;

import io.queuelock.jfr.internal.read.Profile;
import io.queuelock.jfr.internal.read.ProfileReader;
import io.queuelock.jfr.internal.read.Progress;
import io.queuelock.jfr.internal.read.Window;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import jdk.jfr.Event;
import jdk.jfr.Name;
import jdk.jfr.Recording;
import jdk.jfr.Timespan;

/** Real JFR files with chosen figures, from events that have the names of the agent's. */
final class Recordings {
  static final long MILLI = 1_000_000;
  static final long SECOND = 1000 * MILLI;

  private Recordings() {}

  @Name("queuelock.SiteStatistics")
  static final class Statistics extends Event {
    String site;
    String algorithm = "mcs";
    String kind = "monitor";
    long contended = 1000;
    long handoffs = 1000;
    long overtakes;
    long timeouts;
    long bypasses;
    long droppedEvents;
    @Timespan long waitTime;
    @Timespan long spinTime;
    @Timespan long parkTime;
    @Timespan long holdTime = 10 * MILLI;
    @Timespan long handoffTime = MILLI;
    @Timespan long maxWait = SECOND;
    String waitDistribution = "";
    String handoffDistribution = "";

    Statistics(String site, long waitTime) {
      this.site = site;
      this.waitTime = waitTime;
      this.parkTime = waitTime;
    }

    Statistics underJdkLocks() {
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
  static final class Holder extends Event {
    String site;
    String holderSite;
    @Timespan long waitTime;

    Holder(String site, String holderSite, long waitTime) {
      this.site = site;
      this.holderSite = holderSite;
      this.waitTime = waitTime;
    }
  }

  @Name("queuelock.Configuration")
  static final class Configuration extends Event {
    String label;
    String options;
    int cores = 2;

    Configuration(String options) {
      this.label = options;
      this.options = options;
    }
  }

  @Name("queuelock.Acquire")
  static final class Acquire extends Event {
    String site;

    Acquire(String site) {
      this.site = site;
    }

    /** Only during a recording: before one, {@code begin} does nothing. */
    void takeAMillisecond() {
      begin();
      long start = System.nanoTime();
      while (System.nanoTime() - start < MILLI) {
        Thread.onSpinWait();
      }
    }
  }

  static Path write(Path file, Event... events) throws IOException {
    try (Recording recording = new Recording()) {
      recording.start();
      for (Event event : events) {
        if (event instanceof Acquire acquire) {
          acquire.takeAMillisecond();
        }
        event.commit();
      }
      recording.stop();
      recording.dump(file);
    }
    return file;
  }

  static Profile read(Path... inputs) throws IOException {
    return ProfileReader.read(List.of(inputs), Window.WHOLE, Progress.NONE);
  }
}
