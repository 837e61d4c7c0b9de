package io.queuelock.agent.it;

import static org.assertj.core.api.Assertions.assertThat;

/** How a child JVM ended. Lines end with a line feed on every platform. */
record Outcome(String command, int status, String stdout, String stderr) {
  Outcome assertSuccess() {
    assertThat(status).as("%s", this).isZero();
    return this;
  }

  static String streams(String stdout, String stderr) {
    return "\n-- stdout\n" + stdout + "-- stderr\n" + stderr;
  }

  @Override
  public String toString() {
    return "status " + status + " from " + command + streams(stdout, stderr);
  }
}
