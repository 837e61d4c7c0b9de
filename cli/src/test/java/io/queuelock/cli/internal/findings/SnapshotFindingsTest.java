package io.queuelock.cli.internal.findings;

import static io.queuelock.cli.internal.findings.Dumps.CONDITION;
import static io.queuelock.cli.internal.findings.Dumps.LOCKS;
import static io.queuelock.cli.internal.findings.Dumps.SLEEP;
import static io.queuelock.cli.internal.findings.Dumps.SOCKET;
import static org.assertj.core.api.Assertions.assertThat;

import io.queuelock.cli.internal.profile.Machines;
import io.queuelock.cli.internal.profile.Profile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** From snapshots to an answer. Thread dumps are the source that is easiest to write. */
class SnapshotFindingsTest {
  private static final String ROOT = " app.Server.serve:3 app.Server.loop:2 app.Server.start:1";
  private static final String FAIR = LOCKS + "ReentrantLock$FairSync";
  private static final String LOCK = LOCKS + "ReentrantLock.lock:1 ";
  private static final String AWAIT = CONDITION + ".await:1 ";
  private static final String QUEUE = "java.util.concurrent.ArrayBlockingQueue";
  private static final String FUTURE = "java.util.concurrent.FutureTask";

  /** With so many dumps, each step of the timeline has four of them. */
  private static final int FOUR_IN_A_STEP = 1280;

  @TempDir Path folder;
  private final Dumps dumps = new Dumps();

  static IntStream seeds() {
    return IntStream.range(0, 60);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void anIncidentOfRandomPartsGetsItsCulpritAndAHealthyProgramNoAlarm(int seed) throws IOException {
    Random random = new Random(seed * 7919L);
    String work = List.of(SLEEP, SOCKET, "").get(random.nextInt(3)) + "app.Pool.culprit:9 ";
    int kind = random.nextInt(4);
    boolean inBursts = random.nextBoolean();
    boolean isChained = random.nextBoolean();
    int callers = random.nextInt(2) * 16;
    int idle = random.nextInt(2) * 50;
    boolean isSick = seed % 4 != 0;
    for (int second = 0; second < 12; second++) {
      dumps.next();
      if (isSick && (!inBursts || second % 6 < 2)) {
        addLock(kind, work, isChained);
      } else {
        dumps.running(15, work + "app.Pool.take:18" + ROOT.replace(":3", ":2"));
      }
      dumps.running(2, SLEEP + "app.Pool.innocent:30" + ROOT.replace(":3", ":4"));
      dumps.parked(callers, FUTURE, FUTURE + ".get:1 app.Client.call:5");
      dumps.parked(idle, CONDITION, AWAIT + QUEUE + ".take:1 app.Pool.borrow:7 app.Worker.run:1");
    }
    Profile profile = dumps.read(folder);
    List<Finding> findings = Findings.of(profile);

    assertThat(Summary.of(profile, findings).locksAreTheLimit()).isEqualTo(isSick);
    assertThat(findings).noneMatch(it -> it.text().contains("borrow"));
    if (isSick) {
      assertThat(findings.get(0).text()).contains("culprit:9").doesNotContain("innocent");
    }
  }

  private void addLock(int kind, String work, boolean isChained) {
    String waiter = "app.Pool.take:20" + ROOT;
    String holder = "app.Pool.take:21 app.Evictor.run:1";
    switch (kind) {
      case 0 -> dumps.blocked(14, 1, waiter);
      case 1 -> dumps.parked(14, LOCKS + "ReentrantLock$NonfairSync", LOCK + waiter);
      case 2 -> dumps.parked(14, FAIR, LOCK + waiter);
      default -> dumps.parked(14, "app.Section", LOCKS + "StampedLock.writeLock:1 " + waiter);
    }
    if (isChained) {
      dumps
          .blocked(1, 2, "app.Shard.mark:4 " + holder)
          .alsoHolding(1)
          .holding(2, work + "app.Shard.sweep:8");
    } else {
      dumps.holding(1, work + holder);
    }
  }

  @Test
  void aStallIsFoundAndDatedHoweverLongTheQuietAroundIt() throws IOException {
    for (int second = 0; second < 90; second++) {
      if (second >= 30 && second < 33) {
        dumps
            .next()
            .blocked(7, 1, "app.Dns.get:1")
            .holding(1, SOCKET + "app.Dns.resolve:5 app.Dns.get:2");
      } else {
        dumps.next().running(8, SLEEP + "app.Dns.rest:9");
      }
    }
    Profile profile = dumps.read(folder);

    assertThat(Summary.of(profile, Findings.of(profile)).text())
        .startsWith("Locks stalled threads");
    assertThat(dumps.findings(folder).get(0))
        .contains(
            "7.0 threads waited on average during 3.00 s (12:00:30 to 12:00:33 UTC)",
            "In 3 snapshots");
  }

  @Test
  void eachPhaseOfOneLockGetsItsOwnFinding() throws IOException {
    for (int second = 0; second < 20; second++) {
      dumps.next().parked(20, FAIR, LOCK + "app.Pool.take:20" + ROOT);
      dumps.running(second < 10 ? 1 : 0, SLEEP + "app.Pool.take:21" + ROOT);
    }

    assertThat(dumps.findings(folder))
        .satisfiesExactly(
            first -> assertThat(first).startsWith("A long holder").contains("12:00:00 to 12:00:10"),
            second ->
                assertThat(second)
                    .startsWith("A convoy")
                    .contains("attach PID, then", "lock=mcs,fair=relax"));
  }

  @Test
  void noBystanderOfAConvoyIsTakenForItsHolder() throws IOException {
    for (int second = 0; second < 40; second++) {
      boolean isLoaded = second < 25;
      dumps.next().parked(isLoaded ? 20 : 0, FAIR, LOCK + "app.Pool.take:20" + ROOT);
      dumps.running(
          isLoaded ? 1 : 0, LOCKS + "AbstractQueuedSynchronizer.release:1 app.Pool.take:25" + ROOT);
      dumps.running(1, SOCKET + (isLoaded ? "web.Poller.poll:1" : "web.Poller.rest:2"));
    }

    assertThat(dumps.findings(folder).get(0))
        .startsWith("A convoy")
        .doesNotContain("Poller", "take:25");
  }

  @Test
  void theUsersOwnCallIsShownBehindALibrarysFrames() throws IOException {
    String library =
        IntStream.range(0, 9)
            .mapToObj(depth -> "ch.qos.part" + depth + ".Appender.append:1 ")
            .collect(Collectors.joining());
    dumps.next().blocked(9, 1, library + "com.shop.Orders.place:77 org.web.Server.run:1");

    assertThat(dumps.findings(folder).get(0)).contains("com.shop.Orders.place:77");
  }

  @Test
  void aPoolIsToldFromIdleWorkersByItsFixedCapacityAndNotByItsName() throws IOException {
    Random random = new Random(1);
    for (int second = 0; second < 20; second++) {
      dumps.next().parked(12, CONDITION, AWAIT + "app.Things.next:4 app.Job.work:10" + ROOT);
      dumps.running(2, SOCKET + "app.Job.query:30 app.Job.work:11" + ROOT);
      dumps.parked(12, CONDITION, AWAIT + "app.Pool.borrow:4 app.Pool.run:10 app.A.a:1 app.B.b:1");
      dumps.running(random.nextInt(4), "app.Task.compute:1 app.Pool.run:11 app.A.a:1 app.B.b:1");
    }

    assertThat(dumps.findings(folder))
        .singleElement()
        .asString()
        .startsWith("An exhausted pool: 12.0")
        .contains("Job.query:30");
  }

  @Test
  void aFullQueueNamesWhatItsConsumerDoes() throws IOException {
    dumps.next().parked(8, CONDITION, AWAIT + QUEUE + ".put:1 log.Async.append:5" + ROOT);
    dumps
        .running(1, "log.Zip.compress:3 log.Async$Worker.run:40")
        .running(1, SLEEP + "app.Timer.tick:1 app.Timer.loop:1 app.Timer.run:1");

    assertThat(dumps.findings(folder).get(0))
        .startsWith("A full queue")
        .contains("Its consumer was probably computing in log.Zip.compress:3");
  }

  @Test
  void aHolderThatWaitsForATaskBehindItsOwnWaitersIsDeadlocked() throws IOException {
    dumps.standStill = true;
    for (int second = 0; second < 2; second++) {
      dumps.next().parked(1, FUTURE, FUTURE + ".get:1 app.Pool.reload:3").alsoHolding(1);
      dumps.blocked(1, 1, "app.Pool.read:8 " + FUTURE + ".run:1");
    }

    assertThat(dumps.findings(folder).get(0))
        .startsWith("A deadlock, probably")
        .contains("Release the lock before waiting");
  }

  @Test
  void aCycleAmongInitializersIsADeadlock() throws IOException {
    String waits = "waiting on the Class initialization monitor for ";
    dumps
        .next()
        .add(1, "RUNNABLE", "app.Left.<clinit>:3", waits + "app.Right")
        .add(1, "RUNNABLE", "app.Right.<clinit>:3", waits + "app.Left");

    assertThat(dumps.findings(folder).get(0))
        .startsWith("A deadlock: ")
        .contains("static initializers");
  }

  @Test
  void threadsInTheAgentsQueueWaitForTheMonitorOfItsHead() throws IOException {
    String queue = "java.lang.Object.wait:0 io.queuelock.agent.internal.gate.GateWaiter.sleep:1 ";
    dumps
        .next()
        .add(
            9, "TIMED_WAITING", queue + "app.Cache.get:4", "waiting on <0x9> (a java.lang.Object)");
    dumps.blocked(1, 1, "app.Cache.get:5").holding(1, SLEEP + "app.Cache.load:20");

    assertThat(dumps.findings(folder).get(0))
        .contains("10.0 threads", "sleeping in app.Cache.load:20");
  }

  @Test
  void aSpinLockAndAHungWorkerGetTheirLinesNamed() throws IOException {
    dumps.next().running(6, "app.Spin.lock:7" + ROOT);
    dumps.add(
        4,
        "TIMED_WAITING",
        "jdk.internal.misc.Unsafe.park:0 "
            + LOCKS
            + "LockSupport.parkNanos:1 lib.Bridge.runBlocking:2"
            + ROOT,
        "");

    assertThat(dumps.findings(folder).get(0))
        .contains("app.Spin.lock:7", "lib.Bridge.runBlocking:2");
  }

  @Test
  void aSemaphoreThatGuardsNothingIsOnlyASignalForIdleWorkers() throws IOException {
    String acquire = "java.util.concurrent.Semaphore.acquire:1 ";
    String sync = "java.util.concurrent.Semaphore$NonfairSync";
    dumps.next().parked(8, sync + "1", acquire + "web.Reserved.run:4 web.Runner.run:1");
    dumps
        .parked(3, sync + "2", acquire + "app.Limit.call:4" + ROOT)
        .running(1, SOCKET + "app.Limit.call:5" + ROOT);

    assertThat(dumps.findings(folder))
        .singleElement()
        .asString()
        .contains("3.0 threads", "Add permits");
  }

  @Test
  void aHolderThatParksByItselfEndsTheChain() throws IOException {
    String park = "jdk.internal.misc.Unsafe.park:0 " + LOCKS + "LockSupport.parkNanos:1 ";
    dumps.next().blocked(9, 1, "app.Cache.get:1" + ROOT);
    dumps
        .add(1, "TIMED_WAITING", park + "app.Cache.retry:7 app.Cache.get:2" + ROOT, "")
        .alsoHolding(1);
    dumps.running(1, SLEEP + "app.Cache.innocent:9" + ROOT.replace(":3", ":4"));

    assertThat(dumps.findings(folder).get(0))
        .contains("app.Cache.retry:7")
        .doesNotContain("innocent");
  }

  @Test
  void aThreadThatHasJustBeenGivenAMonitorIsNoBlockedHolder() throws IOException {
    dumps
        .next()
        .blocked(3, 1, "app.Cache.get:1")
        .add(1, "BLOCKED", "app.Cache.get:1", "")
        .alsoHolding(1);

    assertThat(dumps.findings(folder).get(0)).startsWith("A saturated lock");
  }

  @Test
  void betweenTwoHoldersAThreadThatHasLetGoIsNotBlamed() throws IOException {
    for (int second = 0; second < 20; second++) {
      dumps
          .next()
          .parked(14, LOCKS + "ReentrantLock$NonfairSync", LOCK + "app.Pool.take:20" + ROOT);
      dumps.running(second % 2, SOCKET + "app.Pool.take:21" + ROOT);
      dumps.running(1, SLEEP + "app.Pool.innocent:30" + ROOT.replace(":3", ":4"));
    }

    assertThat(dumps.findings(folder).get(0))
        .contains("waiting for the network 50%", "not seen 50%")
        .doesNotContain("innocent");
  }

  @Test
  void pausesCostEveryBusyThreadAndSoOutrankALockThatHoldsUpFewOfThem() throws IOException {
    dumps.next().blocked(7, 1, "app.Stats.add:1").holding(1, "app.Stats.add:2");
    dumps.running(16, SLEEP + "app.Job.rest:9");

    assertThat(Findings.of(Machines.pausedFor(0.4, dumps.read(folder))))
        .map(Finding::title)
        .containsExactly("Pauses for garbage collection", "A busy lock");
  }

  @Test
  void aLockThatHoldsUpMostThreadsOutranksThePauses() throws IOException {
    dumps.next().blocked(23, 1, "app.Stats.add:1").holding(1, SLEEP + "app.Stats.add:2");

    assertThat(Findings.of(Machines.pausedFor(0.4, dumps.read(folder))))
        .map(Finding::title)
        .containsExactly("A long holder", "Pauses for garbage collection");
  }

  @ParameterizedTest
  @CsvSource({"4, true", "1, false"})
  void onAFullCpuALockThatHoldsUpAFewOfManyIsTheLimitIfItsLineSeldomEmpties(
      int contendedOfFour, boolean isTheLimit) throws IOException {
    for (int dump = 0; dump < FOUR_IN_A_STEP; dump++) {
      dumps.next().running(dump % 3 * 15, SLEEP + "app.Job.rest:9");
      dumps.blocked(dump % 4 < contendedOfFour ? 10 : 0, 1, "app.Stats.add:1" + ROOT);
      dumps.running(30 - dump % 3 * 15, SLEEP + "app.Job.rest:9");
    }
    Profile profile = Machines.withFullCpu(dumps.read(folder));
    List<Finding> findings = Findings.of(profile);

    assertThat(Summary.of(profile, findings).locksAreTheLimit())
        .as("%s", findings)
        .isEqualTo(isTheLimit);
  }

  @ParameterizedTest
  @CsvSource({"3, true", "2, false"})
  void onAFullCpuAConvoyThatOftenEndsIsTheLimitIfMostOfItsThreadsWaitOnAverage(
      int contendedOfFour, boolean isTheLimit) throws IOException {
    for (int dump = 0; dump < FOUR_IN_A_STEP; dump++) {
      // The threads take turns, so that the report knows those that rest for the lock's too.
      dumps.next().running(dump % 2 * 3, SLEEP + "app.Job.rest:9");
      dumps.parked(dump % 4 < contendedOfFour ? 13 : 0, FAIR, LOCK + "app.Pool.take:20" + ROOT);
      dumps.running(3 - dump % 2 * 3, SLEEP + "app.Job.rest:9");
    }
    Profile profile = Machines.withFullCpu(dumps.read(folder));
    List<Finding> findings = Findings.of(profile);

    assertThat(Summary.of(profile, findings).locksAreTheLimit())
        .as("%s", findings)
        .isEqualTo(isTheLimit);
  }

  @Test
  void onAFullCpuAHolderThatIsOftenSeenAtWorkIsTheLimitDespiteSlowHandoffs() throws IOException {
    for (int dump = 0; dump < FOUR_IN_A_STEP; dump++) {
      dumps.next().running(dump % 3 * 15, SLEEP + "app.Job.rest:9");
      dumps.blocked(dump % 4 < 3 ? 10 : 0, 1, "app.Jars.find:1" + ROOT);
      dumps.running(30 - dump % 3 * 15, SLEEP + "app.Job.rest:9");
      if (dump % 4 == 0) {
        dumps.holding(1, "app.Jars.scan:7 app.Jars.find:2" + ROOT);
      }
    }

    assertThat(Findings.of(Machines.withFullCpu(dumps.read(folder))).get(0).text())
        .startsWith("A saturated lock")
        .contains("app.Jars.scan:7");
  }

  @Test
  void theQuieterSecondsOfALockCountTowardsItsWeight() throws IOException {
    for (int dump = 0; dump < FOUR_IN_A_STEP; dump++) {
      int contendedOfFour = dump < 0.4 * FOUR_IN_A_STEP ? 4 : 1;
      dumps.next().blocked(dump % 4 < contendedOfFour ? 1 : 0, 1, "app.Hosts.get:1" + ROOT);
      dumps.holding(1, "app.Hosts.check:7 app.Hosts.get:2" + ROOT);
    }
    Profile profile = dumps.read(folder);

    assertThat(Summary.of(profile, Findings.of(profile)).locksAreTheLimit()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"4, true", "2, false"})
  void aBlockedHolderIsTheLimitIfItOftenHasEvenOneWaiter(int contendedOfTen, boolean isTheLimit)
      throws IOException {
    for (int dump = 0; dump < 40; dump++) {
      dumps.next().blocked(dump % 10 < contendedOfTen ? 1 : 0, 1, "app.Hosts.get:1" + ROOT);
      dumps.holding(1, SLEEP + "app.Hosts.check:7 app.Hosts.get:2" + ROOT);
    }
    Profile profile = dumps.read(folder);

    assertThat(Summary.of(profile, Findings.of(profile)).locksAreTheLimit()).isEqualTo(isTheLimit);
  }
}
