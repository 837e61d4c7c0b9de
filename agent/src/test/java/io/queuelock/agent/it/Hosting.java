package io.queuelock.agent.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;

/** What the tests of hosts and of other agents share. */
final class Hosting {
  /** Queues waiters at once, keeps them there, and leaves only problems on standard error. */
  static final String OPTIONS = "handoff=fifo,stall=1h,log=warn";

  /** What {@code Workload} prints under the agent. */
  static final String QUEUED = "counts: 2000 2000 2000\nwaiters: queue queue queue\n";

  /** What it prints without the agent. */
  static final String PLAIN = "counts: 2000 2000 2000\nwaiters: jvm jvm jvm\n";

  private Hosting() {}

  static Jdk oldest() {
    return Jdk.installed().stream().min(Comparator.comparingInt(Jdk::feature)).orElseThrow();
  }

  /** Skips the test if that JDK is not installed. */
  static Jdk jdk(int feature) {
    Optional<Jdk> found =
        Jdk.installed().stream().filter(jdk -> jdk.feature() == feature).findFirst();
    assumeTrue(found.isPresent(), "needs JDK " + feature);
    return found.orElseThrow();
  }

  static Outcome launch(Jvm jvm, String... words) throws IOException, InterruptedException {
    try (RunningJvm child = jvm.launch(words)) {
      return child.finish();
    }
  }

  static void assertPrintsOnly(Outcome outcome, String expected) {
    assertThat(outcome.assertSuccess().stdout()).as("%s", outcome).isEqualTo(expected);
    assertThat(outcome.stderr()).as("%s", outcome).isEmpty();
  }

  /** Returns the jars of the tests' class path whose file names match. */
  static List<Path> libraries(String pattern) {
    return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
        .map(Path::of)
        .filter(path -> path.getFileName().toString().matches("(" + pattern + ").*\\.jar"))
        .toList();
  }

  static Path jar(Path file, Map<String, String> headers, Class<?>... classes) throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    headers.forEach(manifest.getMainAttributes()::putValue);
    try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(file), manifest)) {
      for (Class<?> type : classes) {
        jar.putNextEntry(new JarEntry(fileName(type)));
        jar.write(classFile(type));
      }
    }
    return file;
  }

  static byte[] classFile(Class<?> type) throws IOException {
    return Files.readAllBytes(Jvm.location(type).resolve(fileName(type)));
  }

  static String fileName(Class<?> type) {
    return type.getName().replace('.', '/') + ".class";
  }
}
