package io.queuelock.agent.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The folder of files and lists that one release left behind. They are never made anew. */
record Release(Path folder) {
  static List<Release> all() throws IOException {
    try (Stream<Path> folders = Files.list(Jvm.location(Release.class).resolve("released"))) {
      return folders.sorted().map(Release::new).toList();
    }
  }

  /** The lines of a file in {@code lists/}, without comments and empty lines. */
  List<String> list(String name) throws IOException {
    List<String> lines =
        Files.readAllLines(folder.resolve("lists").resolve(name + ".txt")).stream()
            .filter(line -> !line.isBlank() && !line.startsWith("#"))
            .toList();
    assertThat(lines).as("the list %s", name).isNotEmpty();
    return lines;
  }

  /** Copies the release's files, for a command that writes beside them. */
  void copyTo(Path target) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path copy = target.resolve(folder.relativize(file));
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy);
      }
    }
  }

  /** Starts a short-lived JVM sooner. */
  static Jvm jvm(Path folder) {
    return Jvm.on(Jdk.current(), folder).flags("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");
  }

  /** Runs the packaged jar in a folder. Spaces separate the arguments. */
  static Outcome command(Path folder, String arguments) throws IOException, InterruptedException {
    Jvm jvm = jvm(folder).flags("-jar", Jvm.agentJar().toString());
    try (RunningJvm child = jvm.launch(arguments.split(" "))) {
      return child.finish();
    }
  }

  @Override
  public String toString() {
    return folder.getFileName().toString();
  }
}
