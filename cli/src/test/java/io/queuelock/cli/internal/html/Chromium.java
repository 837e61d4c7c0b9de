package io.queuelock.cli.internal.html;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Headless Chromium, which loads local pages and resolves no host. */
record Chromium(Path executable) {
  private static final List<String> FLAGS =
      List.of(
          "--headless",
          "--disable-gpu",
          "--disable-quic",
          "--no-first-run",
          "--disable-background-networking",
          "--disable-component-update",
          "--disable-sync",
          "--host-resolver-rules=MAP * ~NOTFOUND",
          "--allow-file-access-from-files",
          "--enable-logging=stderr",
          "--virtual-time-budget=30000",
          "--dump-dom");

  /** What a probe has noted, and the console: errors and policy violations included. */
  record Visit(Map<String, String> seen, List<String> console) {}

  static Optional<Chromium> onPath() {
    return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
        .flatMap(dir -> Stream.of(Path.of(dir, "chromium"), Path.of(dir, "chromium-browser")))
        .filter(Files::isExecutable)
        .findFirst()
        .map(Chromium::new);
  }

  /**
   * Opens a page of the tests' resources, which uses the pages in the folder and lists what it
   * sees.
   */
  Visit probe(String name, Path scratch) throws IOException, InterruptedException {
    Path page = scratch.resolve(name);
    try (InputStream probe = Chromium.class.getResourceAsStream(name)) {
      Files.copy(probe, page);
    }
    List<String> command = new ArrayList<>(List.of(executable.toString()));
    command.addAll(FLAGS);
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox"); // Chromium does not start as root with its sandbox.
    }
    command.add("--user-data-dir=" + scratch.resolve("profile"));
    command.add(page.toUri().toString());
    Path dom = scratch.resolve("dom.html");
    Path log = scratch.resolve("chromium.log");
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(dom.toFile())
            .redirectError(log.toFile())
            .start();
    try {
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).as("Chromium ends").isTrue();
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
    assertThat(process.exitValue()).as(Files.readString(log)).isZero();
    List<String> console =
        Files.readAllLines(log).stream().filter(line -> line.contains(":CONSOLE")).toList();
    Map<String, String> seen = new HashMap<>();
    Pattern.compile("<li>([^=<]+)=([^<]*)</li>")
        .matcher(Files.readString(dom))
        .results()
        .forEach(item -> seen.put(item.group(1), URLDecoder.decode(item.group(2), UTF_8)));
    assertThat(seen).as("the probe ends; console: %s", console).containsKey("done");
    return new Visit(seen, console);
  }
}
