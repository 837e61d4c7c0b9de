package io.queuelock.agent.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** An installed JDK on which to start child JVMs. */
record Jdk(int feature, Path home) {
  private static final Set<Integer> SUPPORTED = Set.of(17, 21, 25);
  private static final List<Jdk> INSTALLED = discover();

  /** Set by the Maven profile {@code wide}. */
  static final boolean WIDE = Boolean.getBoolean("test.wide");

  static final boolean EXHAUSTIVE = Boolean.getBoolean("test.exhaustive");

  /** Returns the JDK that runs the build. */
  static Jdk current() {
    return new Jdk(Runtime.version().feature(), Path.of(System.getProperty("java.home")));
  }

  /**
   * Returns the build's JDK, then those that {@code -Dtest.jdks} lists, separated as in a class
   * path or by commas. Without that property, one JDK of each supported version that is installed.
   */
  static List<Jdk> installed() {
    return INSTALLED;
  }

  /** Returns the JDKs for a test that is repeated: in a wide run each, or else the build's. */
  static List<Jdk> all() {
    if (!WIDE) {
      return List.of(current());
    }
    assertThat(INSTALLED)
        .extracting(Jdk::feature)
        .as("the wide tests need each JDK; install it, or name it as in JAVA_HOME_21")
        .containsAll(SUPPORTED);
    return INSTALLED;
  }

  /** Returns the oldest and the newest of {@link #all}, or in an exhaustive run all of them. */
  static List<Jdk> several() {
    List<Jdk> jdks = all().stream().sorted(Comparator.comparingInt(Jdk::feature)).toList();
    return EXHAUSTIVE || jdks.size() < 3 ? jdks : List.of(jdks.get(0), jdks.get(jdks.size() - 1));
  }

  static Jdk newest() {
    return Collections.max(INSTALLED, Comparator.comparingInt(Jdk::feature));
  }

  /** Runs this JDK's {@code jfr} tool in a folder, and returns what it printed. */
  String jfr(Path folder, String... arguments) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(List.of(tool("jfr").toString(), "-J-XX:TieredStopAtLevel=1"));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = Jvm.process(command).directory(folder.toFile());
    try (RunningJvm child = new RunningJvm(this, builder, Duration.ofSeconds(60))) {
      return child.finish().assertSuccess().stdout();
    }
  }

  Path tool(String name) {
    return home.resolve("bin").resolve(File.separatorChar == '\\' ? name + ".exe" : name);
  }

  @Override
  public String toString() {
    return "JDK " + feature;
  }

  private static List<Jdk> discover() {
    List<Jdk> jdks = new ArrayList<>(List.of(current()));
    String listed = System.getProperty("test.jdks", "");
    if (!listed.isBlank()) {
      for (String home : listed.split("[," + File.pathSeparator + "]")) {
        Jdk jdk =
            at(Path.of(home.strip()))
                .orElseThrow(() -> new IllegalArgumentException("test.jdks: no JDK in " + home));
        if (!jdks.contains(jdk)) {
          jdks.add(jdk);
        }
      }
      return List.copyOf(jdks);
    }
    for (Jdk jdk : candidates().flatMap(home -> at(home).stream()).toList()) {
      boolean isNew = jdks.stream().noneMatch(known -> known.feature == jdk.feature);
      if (isNew && SUPPORTED.contains(jdk.feature)) {
        jdks.add(jdk);
      }
    }
    return List.copyOf(jdks);
  }

  private static Stream<Path> candidates() {
    Stream<Path> named =
        new TreeMap<>(System.getenv())
            .entrySet().stream()
                .filter(variable -> variable.getKey().matches("JAVA_HOME(_\\d+\\w*)?"))
                .map(Map.Entry::getValue)
                .map(Path::of);
    Path user = Path.of(System.getProperty("user.home"));
    // Where .ci/run puts the JDKs that it fetches.
    Path downloads =
        Path.of(System.getenv().getOrDefault("XDG_CACHE_HOME", user + "/.cache"), "queuelock");
    Stream<Path> installed =
        Stream.of(
                current().home.resolve(".."),
                Path.of("/usr/lib/jvm"),
                Path.of("/usr/java"),
                Path.of("/opt/java"),
                Path.of("/Library/Java/JavaVirtualMachines"),
                Path.of("C:/Program Files/Java"),
                Path.of("C:/Program Files/Eclipse Adoptium"),
                user.resolve("Library/Java/JavaVirtualMachines"),
                user.resolve(".sdkman/candidates/java"),
                user.resolve(".jdks"),
                downloads)
            .flatMap(Jdk::children)
            .flatMap(
                folder ->
                    Stream.of(folder, folder.resolve("Contents/Home"), folder.resolve("lib/jvm")));
    return Stream.concat(named, installed);
  }

  private static Stream<Path> children(Path folder) {
    File[] children = folder.toFile().listFiles();
    return children == null ? Stream.empty() : Arrays.stream(children).sorted().map(File::toPath);
  }

  private static Optional<Jdk> at(Path home) {
    if (!Files.isReadable(home.resolve("release"))) {
      return Optional.empty();
    }
    try (Reader reader = Files.newBufferedReader(home.resolve("release"))) {
      Properties release = new Properties();
      release.load(reader);
      String feature = release.getProperty("JAVA_VERSION", "").replaceAll("^\"?(\\d*).*", "$1");
      if (feature.isEmpty()) {
        return Optional.empty();
      }
      return Optional.of(new Jdk(Integer.parseInt(feature), home.toRealPath()))
          .filter(jdk -> Files.isExecutable(jdk.tool("jcmd")));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
