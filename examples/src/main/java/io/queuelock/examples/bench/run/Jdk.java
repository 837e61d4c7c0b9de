package io.queuelock.examples.bench.run;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;

/** An installed JDK. */
record Jdk(Path home, String version) {
  static Jdk at(Path home) throws IOException {
    Path file = home.resolve("release");
    if (!Files.isRegularFile(file)) {
      throw new IOException(home + " is not a JDK; name the folder that holds bin/java");
    }
    Properties release = new Properties();
    try (Reader reader = Files.newBufferedReader(file)) {
      release.load(reader);
    }
    return new Jdk(home, release.getProperty("JAVA_VERSION").replace("\"", ""));
  }

  int feature() {
    return Runtime.Version.parse(version).feature();
  }

  /** Keeps JMH's use of Unsafe from printing a warning in every fork. */
  String[] quietFlags() {
    return feature() < 24 ? new String[0] : new String[] {"--sun-misc-unsafe-memory-access=allow"};
  }

  String java() {
    return home.resolve("bin/java").toString();
  }
}
