package io.queuelock.cli.internal.findings;

import static io.queuelock.cli.internal.profile.Recordings.MILLI;
import static io.queuelock.cli.internal.profile.Recordings.SECOND;
import static io.queuelock.cli.internal.profile.Recordings.addWaitsUnderFullCpu;
import static io.queuelock.cli.internal.profile.Recordings.read;
import static io.queuelock.cli.internal.profile.Recordings.write;
import static org.assertj.core.api.Assertions.assertThat;

import io.queuelock.cli.internal.profile.Profile;
import io.queuelock.cli.internal.profile.Recordings.Configuration;
import io.queuelock.cli.internal.profile.Recordings.Holder;
import io.queuelock.cli.internal.profile.Recordings.LongHolder;
import io.queuelock.cli.internal.profile.Recordings.Pinned;
import io.queuelock.cli.internal.profile.Recordings.Statistics;
import io.queuelock.locks.Algorithm;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import jdk.jfr.Event;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FindingsTest {
  @TempDir Path folder;
  private final Statistics site = new Statistics("A.a:1", 10 * SECOND);

  @Test
  void waitingAloneIsNoFinding() throws IOException {
    assertThat(findings(site, new Holder("A.a:1", "A.a:1", 10 * SECOND))).isEmpty();
  }

  @Test
  void aFewWaitsAreNoFinding() throws IOException {
    site.contended = 3;
    assertThat(findings(site, new Holder("A.a:1", "A.a:1", 10 * SECOND))).isEmpty();
  }

  @Test
  void aFullCpuIsACauseFromTenWaitsOn() throws IOException {
    assertThat(findingsUnderFullCpu(9)).isEmpty();
    assertFinding(findingsUnderFullCpu(10), "No free core", "The lock is not the cause");
  }

  @Test
  void absentFiguresAreNoFinding() throws IOException {
    assertThat(findings(site.underJdkLocks())).isEmpty();
  }

  @Test
  void slowHandoffsAreAConvoy() throws IOException {
    site.handoffTime = SECOND;
    assertFinding(
        findings(site, new Configuration("handoff=fifo")), "A convoy", "handoff=adaptive");
  }

  @Test
  void longSpinsAreWasted() throws IOException {
    site.spinTime = site.waitTime;
    site.parkTime = 0;
    assertFinding(
        findings(site, new Configuration("wait=spin")), "Wasted spinning", "Try wait=park");
  }

  @Test
  void aLongHolderIsNamed() throws IOException {
    site.holdTime = 2 * SECOND;
    assertFinding(
        findings(site, new Holder("A.a:1", "A.a:1", 9 * SECOND)),
        "A.a:1 had the lock during 90% of the waiting, and a contended hold lasted 2.00 ms",
        "split the lock");
  }

  @Test
  void aLongHolderThatNeverWaitsIsNoConvoy() throws IOException {
    site.handoffTime = 50 * MILLI;
    site.waitDistribution = "10000000:1000";
    assertFinding(
        findings(site, new Holder("A.a:1", "H.h:3", 9 * SECOND)),
        "A long holder: H.h:3",
        "split the lock");
  }

  @Test
  void aHolderHasOneShareInTheFindingAndInTheTable() throws IOException {
    assertFinding(
        findings(site, new LongHolder("A.a:1", "H.h:3", 9400 * MILLI, 6100 * MILLI)),
        "H.h:3 had the lock during 94% of the waiting",
        "split the lock");
  }

  @Test
  void aShortSaturatedMonitorIsLedToAQueueLock() throws IOException {
    site.algorithm = "jdk";
    assertFinding(
        findings(site, new LongHolder("A.a:1", "A.a:1", 10 * SECOND, 0)),
        "A saturated lock",
        "ab --pid PID --arm lock=mcs ");
  }

  @Test
  void aFairLockIsLedToTheOptionThatRelaxesIt() throws IOException {
    site.kind = "lock";
    site.fair = true;
    site.handoffTime = SECOND;
    assertFinding(findings(site), "A convoy", "ab --pid PID --arm lock=mcs,fair=relax ");
  }

  @Test
  void beforeJdk24PinningIsBlamedOnSynchronized() throws IOException {
    Pinned[] pinnings = Stream.generate(() -> new Pinned(null)).limit(100).toArray(Pinned[]::new);
    Event[] events =
        Stream.concat(Stream.of(new Configuration("mcs")), Stream.of(pinnings))
            .toArray(Event[]::new);
    assertFinding(findings(events), "Pinned virtual threads", "inside synchronized pins");
  }

  @Test
  void frequentTimeoutsAreCounted() throws IOException {
    site.timeouts = 200;
    assertFinding(findings(site), "200 of 1,000 waits (20%)", "longer wait");
  }

  @ParameterizedTest
  @EnumSource
  void fifoAloneIsAdvisedOnlyWhereItGivesOrder(Algorithm algorithm) throws IOException {
    site.algorithm = algorithm.name().toLowerCase(Locale.ROOT);
    site.timeouts = 200;
    site.overtakes = 200;
    assertFinding(
        findings(site, new Configuration("handoff=adaptive")),
        "Frequent timeouts",
        algorithm.isOrdered()
            ? "so try handoff=fifo too"
            : "no order under lock=" + site.algorithm);
  }

  @Test
  void aLabelIsNotTakenForAnOption() throws IOException {
    site.kind = "lock";
    site.handoffTime = SECOND;
    assertFinding(
        findings(site, new Configuration("handoff=adaptive,label=against handoff=fifo")),
        "A convoy",
        "Make it unfair");
  }

  @Test
  void slowHandoffsAreNoConvoyWhileOthersUseTheLock() throws IOException {
    site.kind = "lock";
    site.handoffTime = SECOND;
    site.overtakes = 50_000;

    assertThat(findings(site, new Configuration("handoff=adaptive"))).isEmpty();
  }

  private List<Finding> findings(Event... events) throws IOException {
    return Findings.of(read(write(folder.resolve("run.jfr"), events)));
  }

  private List<Finding> findingsUnderFullCpu(int waits) throws IOException {
    Statistics brief = new Statistics("A.a:1", waits);
    brief.contended = waits;
    Profile profile = read(write(folder.resolve(waits + ".jfr"), brief));
    addWaitsUnderFullCpu(profile.sites().get(0), waits);
    return Findings.of(profile);
  }

  private static void assertFinding(List<Finding> findings, String text, String advice) {
    assertThat(findings).hasSize(1);
    assertThat(findings.get(0).text()).contains(text);
    assertThat(findings.get(0).advice()).contains(advice);
  }
}
