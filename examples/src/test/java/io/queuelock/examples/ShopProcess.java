package io.queuelock.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The packaged shop in a child JVM under the packaged agent. */
final class ShopProcess implements AutoCloseable {
  private static final Pattern LISTENING = Pattern.compile("shop listening on (\\S+)\\R");

  private final Process process;
  private final Path log;

  /** The child works in {@code home}, and keeps its temporary files there too. */
  ShopProcess(String agentOptions, Path home, Path log) throws IOException {
    Path agent = Path.of(System.getProperty("agent.jar"));
    assertThat(agent).as("the agent's jar; build it with `mvn package` in the root").exists();
    this.log = log;
    process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Djava.io.tmpdir=" + home,
                "-javaagent:" + agent + "=" + agentOptions,
                "-jar",
                System.getProperty("shop.jar"),
                "--port=0",
                "--checkout-timeout-ms=25",
                "--database-latency-ms=2")
            .directory(home.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
  }

  /** Waits until the shop listens or dies. The test's timeout bounds the wait. */
  String awaitUrl() throws IOException, InterruptedException {
    while (true) {
      Matcher listening = LISTENING.matcher(output());
      if (listening.find()) {
        return listening.group(1);
      }
      assertThat(process.isAlive()).as("the shop is running:%n%s", output()).isTrue();
      Thread.sleep(20);
    }
  }

  /** Sends SIGTERM and waits for the exit. */
  void stop() throws IOException, InterruptedException {
    process.destroy();
    assertThat(process.waitFor(30, TimeUnit.SECONDS)).as("the shop exits:%n%s", output()).isTrue();
  }

  String output() throws IOException {
    return Files.readString(log);
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
