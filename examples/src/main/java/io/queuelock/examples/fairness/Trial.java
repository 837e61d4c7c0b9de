package io.queuelock.examples.fairness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.queuelock.examples.jvm.SteadyCollector;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One measurement, in a JVM of its own so that no lock inherits another's compiled code. */
final class Trial {
  static final int WARM_UP_MILLIS = 300;

  /** These could bring in the agent, and the JDK's rows would then measure our locks. */
  private static final List<String> OPTION_VARIABLES =
      List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");

  private static final Pattern REPORT = Pattern.compile("(?m)^nanos=(\\d+) turns=([\\d,]+)$");

  private Trial() {}

  /** Runs {@link #main} in a new JVM, which ends by itself even if the lock hangs. */
  static Counts inNewJvm(Contender contender, int millis) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(SteadyCollector.FLAGS);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Trial.class.getName()));
    command.addAll(
        List.of(contender.lock(), contender.handoff(), "" + contender.threads(), "" + millis));
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    OPTION_VARIABLES.forEach(builder.environment()::remove);
    Process jvm = builder.start();
    String output = new String(jvm.getInputStream().readAllBytes(), UTF_8);
    Matcher report = REPORT.matcher(output);
    if (jvm.waitFor() != 0 || !report.find()) {
      throw new IOException(contender.title() + " failed:\n" + output.strip());
    }
    return new Counts(
        Long.parseLong(report.group(1)),
        Stream.of(report.group(2).split(",")).map(Long::valueOf).toList());
  }

  /** Takes the lock, the handoff, the number of threads and the milliseconds to count for. */
  public static void main(String[] args) throws InterruptedException {
    Contender contender = new Contender(args[0], args[1], Integer.parseInt(args[2]));
    int millis = Integer.parseInt(args[3]);
    Race race = Race.start(contender.newGuards());
    Thread.sleep(WARM_UP_MILLIS);
    race.beginCounting();
    Thread.sleep(millis);
    Counts counts = race.finish();
    String turns = counts.turns().stream().map(String::valueOf).collect(joining(","));
    System.out.println("nanos=" + counts.nanos() + " turns=" + turns);
  }
}
