package io.queuelock.cli.internal.findings;

import static io.queuelock.cli.internal.profile.Recordings.MILLI;
import static io.queuelock.cli.internal.profile.Recordings.SECOND;
import static io.queuelock.cli.internal.profile.Recordings.read;
import static io.queuelock.cli.internal.profile.Recordings.write;
import static org.assertj.core.api.Assertions.assertThat;

import io.queuelock.cli.internal.profile.Recordings.Configuration;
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
  private final LongHolder briefHolds = new LongHolder("A.a:1", "A.a:1", 10 * SECOND, 0);

  @Test
  void aHolderThatWasNotTimedIsNoLongHolder() throws IOException {
    assertFinding(findings(site.underJdkLocks()), "A busy lock", "Do less under it");
  }

  @Test
  void briefHoldsInStrictOrderAreAConvoy() throws IOException {
    assertFinding(
        findings(site, briefHolds, new Configuration("handoff=fifo")),
        "A convoy",
        "handoff=adaptive");
  }

  @Test
  void longSpinsAreWasted() throws IOException {
    site.spinTime = site.waitTime;
    site.parkTime = 0;
    assertFinding(
        findings(site, new Configuration("wait=spin")), "Wasted spinning", "Try wait=park");
  }

  @Test
  void anOlderRecordingsLongHolderIsNamedAndItsSharesAddUp() throws IOException {
    assertFinding(
        findings(site, new LongHolder("A.a:1", "H.h:3", 9400 * MILLI, 6100 * MILLI)),
        "under H.h:3. By the recorded events: in a long hold 61%, changing hands 33%, not seen 6%.",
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

    assertFinding(
        findings(site, briefHolds, new Configuration("control=on")),
        "A convoy",
        "none: java -jar queuelock.jar ab --pid PID --arm lock=mcs,fair=relax ");
  }

  @Test
  void anOptionThatIsInEffectIsNotAdvised() throws IOException {
    site.kind = "semaphore";
    site.fair = true;

    assertThat(findings(site, briefHolds, new Configuration("fair=relax")))
        .isNotEmpty()
        .noneMatch(it -> it.advice().contains("fair=relax"));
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

    assertFinding(
        findings(
            site, briefHolds, new Configuration("handoff=adaptive,label=against handoff=fifo")),
        "A saturated lock",
        "Take it less often");
  }

  private List<Finding> findings(Event... events) throws IOException {
    return Findings.of(read(write(folder.resolve("run.jfr"), events)));
  }

  private static void assertFinding(List<Finding> findings, String text, String advice) {
    assertThat(findings)
        .filteredOn(it -> it.text().contains(text))
        .as("%s", findings)
        .singleElement()
        .extracting(Finding::advice)
        .asString()
        .contains(advice);
  }
}
