package io.queuelock.cli.internal.ab;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonSerializer;
import io.queuelock.cli.internal.compare.Arm;
import io.queuelock.cli.internal.compare.Metric;
import io.queuelock.cli.internal.compare.Trial;
import io.queuelock.cli.internal.compare.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The folder of one experiment. A reader sees each result file whole or not at all. */
public final class ResultFolder {
  private static final int FORMAT_VERSION = 1;

  /** What {@code results.json} says of the plan, under these names. */
  public record Design(
      List<String> command,
      @Nullable Long pid,
      String load,
      int runs,
      int warmup,
      long seed,
      List<Arm> arms) {}

  private final Path folder;

  /** Claims a folder that is new or empty. */
  public ResultFolder(Path path) throws IOException {
    folder = path.toAbsolutePath();
    boolean empty;
    try (Stream<Path> entries = Files.list(Files.createDirectories(folder))) {
      empty = entries.findAny().isEmpty();
      if (empty) {
        // Fails for the second of two experiments that start at once.
        Files.createDirectory(folder.resolve("logs"));
      }
    } catch (IOException failure) {
      throw new IOException(
          "cannot use --out " + path + " (" + failure + "); name another folder", failure);
    }
    if (!empty) {
      throw new IOException("--out " + path + " is not empty; name a new folder");
    }
  }

  public Path path() {
    return folder;
  }

  /** Makes a folder inside this one, for one stage of an experiment. */
  public ResultFolder part(String name) throws IOException {
    return new ResultFolder(folder.resolve(name));
  }

  Path log(String run) {
    return folder.resolve("logs").resolve(run + ".log");
  }

  /** Returns a value for {@code record} that gives each of the run's JVMs its own file. */
  String recordingPattern(String run) throws IOException {
    Path recordings = Files.createDirectories(folder.resolve("recordings"));
    return recordings.resolve(run).toString().replace("%", "%%") + ".%p.jfr";
  }

  List<Path> recordings(String run) throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve("recordings"))) {
      return files
          .filter(file -> String.valueOf(file.getFileName()).startsWith(run + "."))
          .filter(file -> file.toFile().length() > 0)
          .sorted()
          .toList();
    }
  }

  void save(
      Design design,
      List<Metric> metrics,
      List<Trial> trials,
      Map<String, List<Path>> recordings,
      boolean complete)
      throws IOException {
    Map<String, Object> results = new LinkedHashMap<>();
    results.put("formatVersion", FORMAT_VERSION);
    results.put("complete", complete);
    results.put("command", design.command);
    if (design.pid != null) {
      results.put("pid", design.pid);
    }
    results.put("load", design.load);
    results.put("runs", design.runs);
    results.put("warmup", design.warmup);
    results.put("seed", design.seed);
    results.put("arms", design.arms);
    results.put("metrics", metrics);
    results.put("trials", trials);
    results.put("recordings", recordings);
    JsonSerializer<Path> relative =
        (file, type, context) -> context.serialize(folder.relativize(file).toString());
    write(
        "results.json",
        new GsonBuilder()
                .registerTypeHierarchyAdapter(Path.class, relative)
                .setPrettyPrinting()
                .disableHtmlEscaping()
                .create()
                .toJson(results)
            + "\n");
  }

  public void save(Verdict verdict) throws IOException {
    write("verdict.json", verdict.json());
    write("verdict.md", verdict.markdown());
    write("verdict.html", verdict.html());
  }

  void write(String name, String text) throws IOException {
    Path draft = Files.write(folder.resolve(name + ".tmp"), text.getBytes(UTF_8));
    Files.move(draft, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
  }
}
