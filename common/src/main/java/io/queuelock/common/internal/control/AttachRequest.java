package io.queuelock.common.internal.control;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How the command {@code attach} passes options to the agent, and gets its answer. The JDK carries
 * only a short argument one way and a number back, so the argument names a folder that both can
 * reach.
 *
 * @param folder null if another tool has loaded the agent, with options for its argument
 */
public record AttachRequest(String options, @Nullable Path folder) {
  /** The name of the jar's copy in the folder, if the service cannot reach the jar itself. */
  public static final String JAR = "queuelock.jar";

  private static final String PREFIX = "attach-folder:";
  private static final String OPTIONS = "options";
  private static final String ANSWER = "answer";

  /** Writes a request, and returns the agent's argument. The two paths are of one folder. */
  public static String write(String options, Path here, Path inService) throws IOException {
    Files.writeString(here.resolve(OPTIONS), options);
    return PREFIX + inService;
  }

  public static AttachRequest of(@Nullable String argument) throws IOException {
    if (argument == null || !argument.startsWith(PREFIX)) {
      return new AttachRequest(Objects.toString(argument, ""), null);
    }
    Path folder = Path.of(argument.substring(PREFIX.length()));
    if (Files.exists(folder.resolve(JAR))) {
      // The service's class loader may open the copy again for as long as the service runs.
      folder.toFile().deleteOnExit();
      folder.resolve(JAR).toFile().deleteOnExit();
    }
    return new AttachRequest(String.join("", Protocol.read(folder.resolve(OPTIONS))), folder);
  }

  /** Returns false if nobody awaits an answer. */
  public boolean answer(Protocol.Status status, List<String> lines) throws IOException {
    if (folder != null) {
      Protocol.write(folder.resolve(ANSWER), status, lines);
    }
    return folder != null;
  }

  /** Returns the agent's status and its text, and removes the request's files. */
  public static List<String> takeAnswer(Path here) throws IOException {
    List<String> answer = Protocol.read(here.resolve(ANSWER));
    Files.delete(here.resolve(ANSWER));
    Files.delete(here.resolve(OPTIONS));
    return answer;
  }
}
