package io.queuelock.common.internal.files;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.UserPrincipal;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One kind of temporary folder that stays behind when a JVM with the agent is killed.
 *
 * @param names matches such a folder's name, and has the JVM's process id as its first group
 * @param marker the file by which the agent has marked a folder as its own
 */
public record Leftovers(Pattern names, String marker, MarkerTest isAbandoned) {
  /** A process id proves nothing of a JVM in another container, so the marker must agree. */
  public interface MarkerTest {
    boolean test(Path marker) throws IOException;
  }

  /** Removes the user's folders whose JVMs are dead. This JVM must not have marked one yet. */
  public void removeFrom(Path parent, UserPrincipal user, Consumer<String> warn) {
    for (File entry : entriesOf(parent)) {
      Matcher name = names.matcher(entry.getName());
      Path folder = entry.toPath();
      try {
        if (name.matches()
            && !isAnotherProcess(Long.parseLong(name.group(1)))
            && Files.isDirectory(folder, NOFOLLOW_LINKS)
            && Files.getOwner(folder, NOFOLLOW_LINKS).equals(user)
            && Files.isRegularFile(folder.resolve(marker), NOFOLLOW_LINKS)
            && isAbandoned.test(folder.resolve(marker))) {
          remove(folder);
        }
      } catch (NoSuchFileException gone) {
        // Another JVM that is starting has removed it first.
      } catch (IOException failed) {
        warn.accept(
            "Cannot remove %s, which a dead JVM left (%s). Delete it.".formatted(folder, failed));
      }
    }
  }

  /** In a container, a JVM that restarts has the same id each time. */
  private static boolean isAnotherProcess(long pid) {
    return pid != ProcessHandle.current().pid() && ProcessHandle.of(pid).isPresent();
  }

  /** Removes a folder that holds only files. */
  public static void remove(Path folder) throws IOException {
    for (File file : entriesOf(folder)) {
      Files.deleteIfExists(file.toPath());
    }
    Files.delete(folder);
  }

  private static File[] entriesOf(Path folder) {
    return Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0]);
  }
}
