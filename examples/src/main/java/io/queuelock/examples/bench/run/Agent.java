package io.queuelock.examples.bench.run;

import java.nio.file.Path;

/** The agent's build folder, which also holds what its tests downloaded and built. */
record Agent(Path target) {
  Path jar() {
    return target.resolve("queuelock.jar");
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
