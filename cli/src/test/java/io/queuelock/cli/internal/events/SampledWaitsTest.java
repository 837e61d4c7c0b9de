package io.queuelock.cli.internal.events;

import static org.assertj.core.api.Assertions.assertThat;

import io.queuelock.cli.internal.profile.Recordings;
import io.queuelock.cli.internal.profile.Site;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.Semaphore;
import jdk.jfr.Event;
import jdk.jfr.Name;
import jdk.jfr.SettingControl;
import jdk.jfr.SettingDefinition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * async-profiler's files have the JVM's event types, and a setting that says how they were sampled.
 */
class SampledWaitsTest {
  private static final long INTERVAL_NANOS = 60_000_000_000L;

  public static final class Interval extends SettingControl {
    @Override
    public String combine(Set<String> values) {
      return getValue();
    }

    @Override
    public void setValue(String value) {}

    @Override
    public String getValue() {
      return Long.toString(INTERVAL_NANOS);
    }
  }

  @Name("test.Profiler")
  public static final class Profiler extends Event {
    @SettingDefinition
    public boolean lock(Interval interval) {
      return true;
    }
  }

  @Test
  void aShortWaitStandsForAWholeInterval(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("sampled.jfr");
    try (var recording = new jdk.jfr.Recording()) {
      recording.enable("jdk.ActiveSetting");
      recording.enable("jdk.ThreadPark").withStackTrace().withoutThreshold();
      recording.enable(Profiler.class).with("lock", Long.toString(INTERVAL_NANOS));
      jdk.jfr.FlightRecorder.register(Profiler.class);
      recording.start();
      Semaphore permit = new Semaphore(0);
      Thread waiter = new Thread(permit::acquireUninterruptibly);
      waiter.start();
      // A timed wait could run out before its thread had parked, and leave no event.
      while (waiter.getState() != Thread.State.WAITING) {
        Thread.sleep(1);
      }
      Thread.sleep(5);
      permit.release();
      waiter.join();
      recording.stop();
      recording.dump(file);
    } finally {
      jdk.jfr.FlightRecorder.unregister(Profiler.class);
    }

    Site site = Recordings.read(file).sites().get(0);

    assertThat(site.isEstimated()).isTrue();
    assertThat(site.waitNanos()).isGreaterThan(INTERVAL_NANOS * 99 / 100);
  }
}
