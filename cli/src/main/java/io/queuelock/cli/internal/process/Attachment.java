package io.queuelock.cli.internal.process;

import io.queuelock.common.internal.control.AttachRequest;
import io.queuelock.common.internal.control.Protocol;
import io.queuelock.common.internal.options.AgentOptions;
import io.queuelock.common.internal.options.OptionException;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Loads this jar's agent into a running JVM. What can be refused is refused before that. */
public final class Attachment {
  private static final Pattern FILE_OPTION =
      Pattern.compile("(?i)\\s*(record|config)\\s*=\\s*(.+?)\\s*");

  private Attachment() {}

  /** Returns what the agent says of its settings and its reach. */
  public static List<String> load(long pid, String givenOptions) throws IOException {
    ProcessHandle process = OwnProcess.of(pid);
    ProcessFiles files = new ProcessFiles(pid);
    String options = checked(givenOptions, files);
    if (ControlledJvm.findIfControlled(process).isPresent()) {
      throw new IOException(
          "process %s has the agent already; change its settings with: java -jar queuelock.jar set %s KEY=VALUE"
              .formatted(pid, pid));
    }
    Optional<String> version =
        files.versionOfOpenAgent().filter(it -> !it.equals(Protocol.VERSION));
    if (version.isPresent()) {
      throw new IOException(
          "process %s has loaded queuelock %s, and this jar is %s; use the service's own jar, or restart it without that agent"
              .formatted(pid, version.get(), Protocol.VERSION));
    }
    try (AttachedJvm jvm = AttachedJvm.attach(pid)) {
      List<String> answer = exchange(jvm, files, options);
      if (!answer.get(0).equals(Protocol.Status.DONE.name())) {
        throw new IOException("process " + pid + " refused the agent: " + answer.get(1));
      }
      return answer.subList(1, answer.size());
    } catch (IOException failed) {
      throw process.isAlive()
          ? failed
          : new IOException("process " + pid + " has ended meanwhile; see its log", failed);
    }
  }

  /**
   * Checks the options, and returns them with absolute paths, since the service has another working
   * folder. A file that is only in the service's own file system is left for the agent to check.
   */
  private static String checked(String options, ProcessFiles files) throws IOException {
    List<String> all = new ArrayList<>();
    List<String> checkedHere = new ArrayList<>();
    for (String item : options.split(",", -1)) {
      Matcher file = FILE_OPTION.matcher(item);
      String absolute =
          file.matches() ? file.group(1) + "=" + new File(file.group(2)).getAbsolutePath() : item;
      all.add(absolute);
      if (!file.matches() || !files.hasOwnTmp()) {
        checkedHere.add(absolute);
      }
    }
    try {
      AgentOptions.parseForAttach(String.join(",", checkedHere));
    } catch (OptionException mistake) {
      throw new ControlledJvm.BadValue(String.valueOf(mistake.getMessage()));
    }
    return String.join(",", all);
  }

  private static List<String> exchange(AttachedJvm jvm, ProcessFiles files, String options)
      throws IOException {
    Path jar = ownJar();
    boolean reachable = files.seesSameFile(jar);
    SharedFolder folder = SharedFolder.with(jvm.pid());
    boolean keepsCopy = false;
    try {
      if (!reachable) {
        Files.copy(jar, folder.here().resolve(AttachRequest.JAR));
      }
      jvm.loadAgent(
          reachable ? jar : folder.there().resolve(AttachRequest.JAR),
          AttachRequest.write(options, folder.here(), folder.there()));
      keepsCopy = !reachable;
      return AttachRequest.takeAnswer(folder.here());
    } finally {
      if (!keepsCopy) {
        folder.close();
      }
    }
  }

  private static Path ownJar() throws IOException {
    try {
      return Path.of(Attachment.class.getProtectionDomain().getCodeSource().getLocation().toURI())
          .toRealPath();
    } catch (URISyntaxException odd) {
      throw new IOException("cannot find this jar; run it as java -jar queuelock.jar", odd);
    }
  }
}
