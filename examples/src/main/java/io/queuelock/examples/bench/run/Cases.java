package io.queuelock.examples.bench.run;

import static io.queuelock.examples.bench.run.Contestants.printing;
import static io.queuelock.examples.bench.run.Contestants.shop;
import static io.queuelock.examples.bench.run.Contestants.startUp;
import static io.queuelock.examples.bench.run.Contestants.workload;

import io.queuelock.examples.bench.workload.Footprint;
import io.queuelock.examples.bench.workload.QueueNodes;
import io.queuelock.examples.bench.workload.Tiny;
import io.queuelock.examples.bench.workload.TurnTaker;
import io.queuelock.examples.bench.workload.TurnTaker.Mode;
import io.queuelock.examples.bench.workload.Workload;
import io.queuelock.examples.fairness.Contenders;
import io.queuelock.examples.libraries.LibraryService;
import io.queuelock.locks.Algorithm;
import io.queuelock.locks.Handoff;
import java.io.File;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** All that {@code scripts/bench} measures. */
final class Cases {
  static final String RECORDINGS = "target/bench-recordings";

  private static final int TURNS = 10;
  private static final String NO_AGENT = "";
  private static final String MCS = "lock=mcs";
  private static final String RELAX = "fair=relax";
  private static final String CONTROL = "lock=jdk,control=on";
  private static final String RECORD = "lock=jdk,record=" + RECORDINGS + "/run.jfr";

  private Cases() {}

  static List<Case> all(List<Algorithm> locks) {
    return Stream.of(
            sections(), libraries(), ordered(locks), fairness(locks), services(), programs())
        .flatMap(List::stream)
        .toList();
  }

  private static List<Case> sections() {
    return List.of(
        plain("saturated monitor", Workload.MONITOR, 64, 2, MCS, NO_AGENT),
        plain("nested monitors", Workload.NESTED_MONITORS, 16, 2, MCS),
        plain(
            "synchronizedMap",
            Workload.WRAPPED_MAP,
            16,
            2,
            "rewrite=monitors:locks:jdk-collections"),
        plain("uncontended monitor", Workload.MONITOR, 1, 2, MCS),
        plain("re-entered monitor", Workload.REENTERED_MONITOR, 1, 2, MCS),
        plain("striped monitors", Workload.STRIPED_MONITORS, 8, 6, MCS),
        plain("monitor with work outside", Workload.MONITOR_AND_WORK_OUTSIDE, 64, 3, MCS),
        plain("wait and notifyAll", Workload.WAIT_AND_NOTIFY, 1, 2, MCS),
        new Case(
            "monitor, 1,000 virtual threads",
            workload(Workload.MONITOR, 1000, Mode.VIRTUAL),
            2,
            TURNS,
            MCS),
        plain("uncontended ReentrantLock", Workload.LOCK, 1, 1, MCS),
        plain("saturated ReentrantLock", Workload.LOCK, 16, 1, MCS),
        plain("fair read-write lock", Workload.FAIR_READ_WRITE, 16, 1, RELAX),
        plain("fair semaphore", Workload.FAIR_PERMITS, 16, 1, RELAX));
  }

  private static List<Case> libraries() {
    return List.of(
        plain("Derby", Workload.DERBY, 16, 14, MCS, NO_AGENT, CONTROL, RECORD),
        plain("Commons Pool", Workload.POOL, 16, 5, MCS, CONTROL, RECORD),
        plain("fair Commons Pool", Workload.FAIR_POOL, 16, 4, MCS, RELAX),
        plain("Log4j 1.2", Workload.LOG4J, 16, 4, MCS));
  }

  private static List<Case> ordered(List<Algorithm> locks) {
    Stream<String> strict =
        locks.stream()
            .map(
                lock ->
                    "lock=" + lock.name().toLowerCase(Locale.ROOT) + ",queue=always,handoff=fifo");
    return List.of(
        new Case(
                "fair lock, 16 threads, timed",
                workload(Workload.FAIR_LOCK, 16, Mode.TIMED),
                2,
                TURNS,
                MCS,
                RELAX)
            .beside("unfair, no agent", workload(Workload.LOCK, 16, Mode.TIMED)),
        new Case(
            "algorithms, 8 threads, timed",
            workload(Workload.MONITOR, 8, Mode.TIMED),
            2,
            TURNS,
            Stream.concat(Stream.of(MCS), strict).toArray(String[]::new)));
  }

  /** The baseline of both is the JDK's {@code ReentrantLock}. */
  private static List<Case> fairness(List<Algorithm> locks) {
    Case six =
        new Case("fairness, 6 threads", sharing(Workload.LOCK, 6), 1, 5)
            .beside("fair ReentrantLock", sharing(Workload.FAIR_LOCK, 6))
            .beside("synchronized", sharing(Workload.MONITOR, 6));
    for (Handoff handoff : Handoff.values()) {
      for (Algorithm lock : locks) {
        six =
            six.beside(
                (lock + ", " + handoff).toLowerCase(Locale.ROOT),
                Contestants.takingTurns(
                    Contestants.Shown.SHARES,
                    Contenders.class.getName(),
                    "6",
                    lock.name(),
                    handoff.name()));
      }
    }
    return List.of(
        six,
        new Case("fairness, 2 threads", sharing(Workload.LOCK, 2), 1, 5)
            .beside(
                "Peterson's lock",
                Contestants.takingTurns(
                    Contestants.Shown.SHARES, Contenders.class.getName(), "2", "peterson")));
  }

  private static Contestant.Starter sharing(Workload workload, int threads) {
    return Contestants.takingTurns(
        Contestants.Shown.SHARES,
        TurnTaker.class.getName(),
        workload.name(),
        "" + threads,
        Mode.PLAIN.name());
  }

  private static List<Case> services() {
    String current = "-Dslf4j.provider=ch.qos.logback.classic.spi.LogbackServiceProvider";
    return List.of(
        new Case("Tomcat, Druid 1.2.20", library("druid", "lib"), 16, 4, RELAX)
            .beside("useUnfairLock, no agent", library("druid-unfair", "lib")),
        new Case("Tomcat, Logback 1.1.7", library("logback", "logback-1.1"), 12, 4, RELAX)
            .beside(
                "a current Logback, no agent", library("logback", "measured-libraries", current)));
  }

  private static Contestant.Starter library(String name, String jarFolder, String... flags) {
    String classPath =
        "examples/target/" + jarFolder + "/*" + File.pathSeparator + "examples/target/shop.jar";
    return Contestants.service(
        "library",
        64,
        Stream.concat(
                Stream.of(flags), Stream.of("-cp", classPath, LibraryService.class.getName(), name))
            .toArray(String[]::new));
  }

  private static List<Case> programs() {
    return List.of(
        new Case("Tomcat, the shop's prices", shop("prices"), 8, 4, RELAX),
        new Case("Tomcat, the shop's shopping", shop("shopping"), 12, 6, MCS, RECORD),
        new Case(
            "start-up, a tiny program",
            startUp("-cp", "examples/target/shop.jar", Tiny.class.getName()),
            0,
            3,
            MCS),
        new Case(
            "start-up, Spring Boot",
            startUp("-jar", "agent/target/hosts/spring-boot-app.jar", "--exit"),
            0,
            3,
            MCS),
        new Case("memory", printing(Footprint.class.getName()), 0, 1, MCS),
        new Case(
            "queue nodes",
            printing(
                "-XX:+UnlockExperimentalVMOptions",
                "-XX:+UseEpsilonGC",
                "-Xlog:disable",
                QueueNodes.class.getName()),
            0,
            1,
            "lock=clh,handoff=fifo",
            "lock=mcs,handoff=fifo",
            "lock=ticket,handoff=fifo"));
  }

  private static Case plain(
      String name, Workload workload, int threads, int warmUpSeconds, String... options) {
    return new Case(
        name + ", " + threads + (threads == 1 ? " thread" : " threads"),
        workload(workload, threads, Mode.PLAIN),
        warmUpSeconds,
        TURNS,
        options);
  }
}
