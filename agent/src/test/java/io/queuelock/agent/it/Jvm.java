package io.queuelock.agent.it;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** Builds the command for a child JVM, which inherits no JVM or agent options from this one. */
final class Jvm {
  private static final List<String> JVM_OPTION_VARIABLES =
      List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");

  /** Gives a monitor its queue at the first wait, also under adaptive handoff. */
  static final String QUEUE_ALWAYS = "-Dqueuelock.queue=always";

  static final String CONTROL = "-Dqueuelock.control=on";

  private final Jdk jdk;
  private final Path folder;
  private final List<String> wrapper = new ArrayList<>();
  private final List<String> flags = new ArrayList<>();
  private final List<String> classPath = new ArrayList<>();
  private final Map<String, String> environment = new HashMap<>();
  private Duration timeLimit = Duration.ofSeconds(60);

  private Jvm(Jdk jdk, Path folder) {
    this.jdk = jdk;
    this.folder = folder;
  }

  /** The child works in {@code folder}, so recordings and crash reports end up there. */
  static Jvm on(Jdk jdk, Path folder) {
    return new Jvm(jdk, folder);
  }

  static Path agentJar() {
    return Path.of(Objects.requireNonNull(System.getProperty("agent.jar"), "run with mvn verify"));
  }

  /** A jar that the build copied from Maven, by its artifact's name. */
  static Path fixture(String name) {
    return Path.of(System.getProperty("fixtures"), name + ".jar");
  }

  Jvm agent(String options) {
    return agent(agentJar(), options);
  }

  Jvm agent(Path jar, String options) {
    return flags("-javaagent:" + jar + (options.isEmpty() ? "" : "=" + options));
  }

  Jvm flags(String... more) {
    flags.addAll(List.of(more));
    return this;
  }

  /** Has this command start {@code java}. */
  Jvm through(String... command) {
    wrapper.addAll(List.of(command));
    return this;
  }

  Jvm environment(String name, String value) {
    environment.put(name, value);
    return this;
  }

  Jvm timeLimit(Duration limit) {
    timeLimit = limit;
    return this;
  }

  /** Runs a program to its end, with no input. */
  Outcome run(Class<?> program, String... arguments) throws IOException, InterruptedException {
    try (RunningJvm child = start(program, arguments)) {
      return child.finish();
    }
  }

  /** Adds to the class path, which otherwise holds only the folder that the program came from. */
  Jvm classPath(Path... more) {
    Arrays.stream(more).map(Path::toString).forEach(classPath::add);
    return this;
  }

  RunningJvm start(Class<?> program, String... arguments) throws IOException {
    List<String> entries = new ArrayList<>(List.of(location(program).toString()));
    entries.addAll(classPath);
    List<String> words =
        new ArrayList<>(
            List.of("-cp", String.join(File.pathSeparator, entries), program.getName()));
    words.addAll(List.of(arguments));
    return launch(words.toArray(String[]::new));
  }

  /** Starts {@code java} with the flags and then these words, such as {@code -jar app.jar}. */
  RunningJvm launch(String... words) throws IOException {
    List<String> command = new ArrayList<>(wrapper);
    command.add(jdk.tool("java").toString());
    command.addAll(flags);
    command.addAll(List.of(words));
    ProcessBuilder builder = process(command).directory(folder.toFile());
    builder.environment().putAll(environment);
    return new RunningJvm(jdk, builder, timeLimit);
  }

  static ProcessBuilder process(List<String> command) {
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().keySet().removeIf(Jvm::carriesOptions);
    return builder;
  }

  private static boolean carriesOptions(String variable) {
    return JVM_OPTION_VARIABLES.contains(variable)
        || variable.toUpperCase(Locale.ROOT).startsWith("QUEUELOCK_");
  }

  static Path location(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException impossible) {
      throw new IllegalStateException(impossible);
    }
  }
}
