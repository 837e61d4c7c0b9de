package io.queuelock.examples.bench.run;

import io.queuelock.locks.Algorithm;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** The agent's build folder, which also holds what its tests downloaded and built. */
record Agent(Path target) {
  /** Stands for all the algorithms in a case that runs only one. */
  static final Algorithm USUAL_LOCK = Algorithm.MCS;

  /** These variants are named by their options. */
  static final List<String> WITH_CONTROL = List.of("lock=mcs,control=on", "lock=jdk,control=on");

  /** The algorithm's name in the agent's options, and in the results. */
  static String nameOf(Algorithm lock) {
    return lock.name().toLowerCase(Locale.ROOT);
  }

  Path jar() {
    return target.resolve("queuelock.jar");
  }

  String flag(Algorithm lock) {
    return flag("lock=" + nameOf(lock));
  }

  String flag(String options) {
    return "-javaagent:" + jar() + "=log=warn," + options;
  }

  Path jacoco() {
    return target.resolve("fixtures/org.jacoco.agent-runtime.jar");
  }

  Path springBootApp() {
    return target.resolve("hosts/spring-boot-app.jar");
  }
}
