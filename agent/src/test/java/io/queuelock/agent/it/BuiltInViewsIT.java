package io.queuelock.agent.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.openjdk.jmc.common.item.IItemCollection;
import org.openjdk.jmc.common.unit.IQuantity;
import org.openjdk.jmc.common.unit.UnitLookup;
import org.openjdk.jmc.common.util.IPreferenceValueProvider;
import org.openjdk.jmc.flightrecorder.JfrLoaderToolkit;
import org.openjdk.jmc.flightrecorder.jdk.JdkAggregators;
import org.openjdk.jmc.flightrecorder.rules.ResultProvider;
import org.openjdk.jmc.flightrecorder.rules.Severity;
import org.openjdk.jmc.flightrecorder.rules.jdk.latency.JavaBlockingRule;
import programs.incidents.HotLock;
import programs.incidents.HotMonitor;

/** The lock views of Mission Control and of the {@code jfr} tool stay true under the agent. */
class BuiltInViewsIT {
  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  @OnSeveralJdks
  void blockingLooksAsBadAsWithoutTheAgent(Jdk jdk) throws Exception {
    IItemCollection plain = record(Jvm.on(jdk, folder), "plain.jfr", HotMonitor.class);
    IItemCollection queued =
        record(Jvm.on(jdk, folder).agent("lock=mcs"), "queued.jfr", HotMonitor.class);

    assertThat(severity(queued)).isEqualTo(severity(plain)).isEqualTo(Severity.WARNING);
    IQuantity blocked = queued.getAggregate(JdkAggregators.TOTAL_BLOCKED_TIME);
    assertThat(blocked.clampedLongValueIn(UnitLookup.NANOSECOND))
        .isCloseTo(Report.of(folder.resolve("queued.jfr")).waitNanos(""), withinPercentage(20));
    assertThat(
            RecordingFile.readAllEvents(folder.resolve("queued.jfr")).stream()
                .filter(event -> event.getEventType().getName().equals("jdk.JavaMonitorEnter"))
                .filter(
                    event ->
                        event
                            .getStackTrace()
                            .getFrames()
                            .get(0)
                            .getMethod()
                            .getName()
                            .equals("serve"))
                .map(event -> event.getLong("address"))
                .distinct())
        .as("one lock instance")
        .hasSize(1);
    if (Jdk.newest().feature() >= 21) {
      String view =
          Jdk.newest().jfr(folder, "view", "--width", "200", "contention-by-site", "queued.jfr");
      assertThat(view).contains("HotMonitor.serve()").doesNotContain("queuelock");
    }
  }

  @OnSeveralJdks
  void waitsAtAReentrantLockCountAsBlocking(Jdk jdk) throws Exception {
    String options = jdk.equals(Jdk.current()) ? "lock=mcs" : "lock=jdk";
    IItemCollection events = record(Jvm.on(jdk, folder).agent(options), "lock.jfr", HotLock.class);

    assertThat(severity(events)).isEqualTo(Severity.WARNING);
    IQuantity blocked = events.getAggregate(JdkAggregators.TOTAL_BLOCKED_TIME);
    assertThat(blocked.clampedLongValueIn(UnitLookup.NANOSECOND))
        .isCloseTo(Report.of(folder.resolve("lock.jfr")).waitNanos(""), withinPercentage(20));
    List<RecordedEvent> waits =
        RecordingFile.readAllEvents(folder.resolve("lock.jfr")).stream()
            .filter(event -> event.getEventType().getName().equals("jdk.JavaMonitorEnter"))
            .filter(
                event ->
                    event.getClass("monitorClass").getName().equals(ReentrantLock.class.getName()))
            .toList();
    assertThat(waits).hasSizeGreaterThan(64);
    assertThat(waits)
        .map(event -> event.getStackTrace().getFrames().get(0).getMethod().getName())
        .containsOnly("serve");
    assertThat(waits.stream().map(event -> event.getLong("address")).distinct()).hasSize(1);
    assertThat(waits)
        .filteredOn(event -> event.getThread("previousOwner") != null)
        .hasSizeGreaterThan(waits.size() * 9 / 10);
  }

  private IItemCollection record(Jvm jvm, String file, Class<?> program) throws Exception {
    jvm.flags("-XX:StartFlightRecording:filename=" + file).run(program).assertSuccess();
    return JfrLoaderToolkit.loadEvents(folder.resolve(file).toFile());
  }

  private static Severity severity(IItemCollection events) throws Exception {
    var evaluation =
        new JavaBlockingRule()
            .createEvaluation(
                events, IPreferenceValueProvider.DEFAULT_VALUES, new ResultProvider());
    evaluation.run();
    return evaluation.get().getSeverity();
  }
}
