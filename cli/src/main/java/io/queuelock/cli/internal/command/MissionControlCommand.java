package io.queuelock.cli.internal.command;

import static java.util.Objects.requireNonNull;

import io.queuelock.cli.internal.process.LiveRecording;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "mission-control",
    description = "Writes ready pages and a recording template for JDK Mission Control to import.")
final class MissionControlCommand implements Callable<Integer> {
  private static final String PAGES = "queuelock-pages.xml";
  private static final String TEMPLATE = "queuelock.jfc";

  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(
      arity = "0..1",
      paramLabel = "FOLDER",
      description =
          "Where to write " + PAGES + " and " + TEMPLATE + ". Default: the current folder.")
  Path folder = Path.of("");

  @Override
  public Integer call() throws IOException {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new IOException(folder + " is a file; name a folder");
    }
    byte[] pages = contentFor(PAGES, MissionControlCommand.class);
    byte[] template = contentFor(TEMPLATE, LiveRecording.class);
    if (!Files.exists(folder)) {
      Files.createDirectories(folder);
    }
    Terminal.printLines(
        spec.commandLine(),
        "list of files",
        List.of(
            Files.write(folder.resolve(PAGES), pages)
                + ": import it with File > Import > Flight Recording Pages",
            Files.write(folder.resolve(TEMPLATE), template)
                + ": import it in the Template Manager"));
    return ExitCode.OK;
  }

  /**
   * Reads a file from beside a class in the jar, and refuses to replace one that differs from it.
   */
  private byte[] contentFor(String name, Class<?> neighbour) throws IOException {
    try (InputStream resource = requireNonNull(neighbour.getResourceAsStream(name))) {
      byte[] content = resource.readAllBytes();
      Path file = folder.resolve(name);
      if (Files.exists(file) && !Arrays.equals(Files.readAllBytes(file), content)) {
        throw new IOException(
            file + " exists with other content; remove it, or name another folder");
      }
      return content;
    }
  }
}
