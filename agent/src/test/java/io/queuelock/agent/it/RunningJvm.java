package io.queuelock.agent.it;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/** A child JVM. A wait that passes the time limit fails with the child's thread dump. */
final class RunningJvm implements AutoCloseable {
  private static final int JCMD_LIMIT_SECONDS = 30;

  private final Jdk jdk;
  private final String command;
  private final long deadline;
  private final Process process;
  private int linesSent;

  // Files, since a full pipe would stop the child.
  private final Path stdout = Files.createTempFile("child", ".out");
  private final Path stderr = Files.createTempFile("child", ".err");

  RunningJvm(Jdk jdk, ProcessBuilder builder, Duration timeLimit) throws IOException {
    this.jdk = jdk;
    command = String.join(" ", builder.command());
    deadline = System.nanoTime() + timeLimit.toNanos();
    process = builder.redirectOutput(stdout.toFile()).redirectError(stderr.toFile()).start();
  }

  long pid() {
    return process.pid();
  }

  /** Sends SIGTERM, which a JVM treats as it does Ctrl-C. */
  void terminate() {
    process.toHandle().destroy();
  }

  void send(String line) throws IOException {
    process.getOutputStream().write((line + "\n").getBytes(UTF_8));
    process.getOutputStream().flush();
    linesSent++;
  }

  /** Sends lines to a program that answers each with "done N", and waits for the last answer. */
  void tell(String... lines) throws IOException, InterruptedException {
    for (String line : lines) {
      send(line);
    }
    awaitOutput("done " + linesSent + "\n");
  }

  void awaitOutput(String text) throws IOException, InterruptedException {
    await(stdout, text);
  }

  void awaitError(String text) throws IOException, InterruptedException {
    await(stderr, text);
  }

  private void await(Path stream, String text) throws IOException, InterruptedException {
    while (true) {
      boolean ended = !process.isAlive();
      if (read(stream).contains(text)) {
        return;
      }
      if (ended) {
        throw new AssertionError("ended without printing \"" + text + "\": " + finish());
      }
      if (System.nanoTime() - deadline > 0) {
        throw hang();
      }
      Thread.sleep(10);
    }
  }

  /** Waits for something that the child brings about by itself. */
  void await(String what, Callable<Boolean> state) throws Exception {
    while (!state.call()) {
      if (!process.isAlive() || System.nanoTime() - deadline > 0) {
        throw new AssertionError("still no " + what, hang());
      }
      Thread.sleep(50);
    }
  }

  /** Sends a diagnostic command to the child, and returns what jcmd printed. */
  String jcmd(String... arguments) throws IOException, InterruptedException {
    List<String> words = new ArrayList<>(List.of(jdk.tool("jcmd").toString(), "" + pid()));
    words.addAll(List.of(arguments));
    Path answer = Files.createTempFile("jcmd", ".out");
    Process jcmd =
        Jvm.process(words).redirectErrorStream(true).redirectOutput(answer.toFile()).start();
    try {
      boolean ended = jcmd.waitFor(JCMD_LIMIT_SECONDS, TimeUnit.SECONDS);
      return read(answer) + (ended ? "" : "(jcmd did not finish)");
    } finally {
      jcmd.destroyForcibly().onExit().join();
      Files.delete(answer);
    }
  }

  /** Ends the child's input, and waits for it to exit. */
  Outcome finish() throws IOException, InterruptedException {
    process.getOutputStream().close();
    if (!process.waitFor(deadline - System.nanoTime(), TimeUnit.NANOSECONDS)) {
      throw hang();
    }
    return new Outcome(command, process.exitValue(), read(stdout), read(stderr));
  }

  @Override
  public void close() throws IOException {
    process.destroyForcibly().onExit().join();
    Files.delete(stdout);
    Files.delete(stderr);
  }

  private AssertionError hang() throws IOException, InterruptedException {
    String output = Outcome.streams(read(stdout), read(stderr));
    String threads = jcmd("Thread.print", "-l");
    return new AssertionError("time limit passed: " + command + output + "-- threads\n" + threads);
  }

  private static String read(Path file) throws IOException {
    return new String(Files.readAllBytes(file), UTF_8).replace("\r\n", "\n");
  }
}
