package io.queuelock.cli.internal.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.tools.attach.AgentInitializationException;
import com.sun.tools.attach.AgentLoadException;
import com.sun.tools.attach.AttachNotSupportedException;
import com.sun.tools.attach.VirtualMachine;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Path;

/**
 * A running JVM of the same user, which takes the commands of {@code jcmd}. Only {@link #loadAgent}
 * loads code.
 */
public final class AttachedJvm implements Closeable {

  private final ProcessHandle process;
  private final VirtualMachine jvm;

  private AttachedJvm(ProcessHandle process, VirtualMachine jvm) {
    this.process = process;
    this.jvm = jvm;
  }

  public static AttachedJvm attach(long pid) throws IOException {
    if (ModuleLayer.boot().findModule("jdk.attach").isEmpty()) {
      throw new IOException("this Java lacks the module jdk.attach; run the command with a JDK");
    }
    return Attacher.attach(OwnProcess.of(pid));
  }

  /** A class of its own, since it cannot be linked without {@code jdk.attach}. */
  private static final class Attacher {
    static AttachedJvm attach(ProcessHandle process) throws IOException {
      String id = Long.toString(process.pid());
      requireJvm(process.pid());
      try {
        return new AttachedJvm(process, VirtualMachine.attach(id));
      } catch (AttachNotSupportedException | IOException refused) {
        throw new IOException(
            "cannot attach to process %s (%s); see that it runs without -XX:+DisableAttachMechanism"
                .formatted(id, refused.getMessage()),
            refused);
      }
    }

    static void loadAgent(VirtualMachine jvm, Path jar, String argument) throws IOException {
      try {
        jvm.loadAgent(jar.toString(), argument);
      } catch (AgentLoadException | AgentInitializationException refused) {
        String reason = String.valueOf(refused.getMessage()).strip().replace('\n', ' ');
        throw new IOException(
            reason.contains("EnableDynamicAgentLoading")
                ? "process %s runs with -XX:-EnableDynamicAgentLoading; restart it without that flag, or with -javaagent:queuelock.jar=control=on. report --pid works as it is"
                    .formatted(jvm.id())
                : "process %s did not load the agent (%s); see its log. It needs Java 17 or later, with the module java.instrument"
                    .formatted(jvm.id(), reason),
            refused);
      }
    }

    /** Attaching sends SIGQUIT, which ends any process but a JVM that has finished starting. */
    private static void requireJvm(long pid) throws IOException {
      ProcessFiles files = new ProcessFiles(pid);
      boolean onLinux = ProcessFiles.areAvailable();
      if (onLinux
          ? !files.isHotSpot()
          : VirtualMachine.list().stream().noneMatch(it -> it.id().equals(Long.toString(pid)))) {
        throw OwnProcess.noJvm(pid);
      }
      if (onLinux && !files.survivesAttaching()) {
        throw new IOException(
            "the JVM " + pid + " takes no commands; try again if it is still starting");
      }
      // JDK 17 would look in the wrong /tmp, and signal on. Each signal prints a thread dump there.
      if (onLinux
          && files.hasOwnTmp()
          && files.ownPid() == pid
          && Runtime.version().feature() < 25) {
        throw new IOException(
            "the JVM "
                + pid
                + " has a /tmp of its own, as under systemd's PrivateTmp; run this command with JDK 25");
      }
    }
  }

  public long pid() {
    return process.pid();
  }

  public boolean isAlive() {
    return process.isAlive();
  }

  /** {@code jar} is a path in that JVM's file system. */
  void loadAgent(Path jar, String argument) throws IOException {
    Attacher.loadAgent(jvm, jar, argument);
  }

  /** Returns what the command printed, which is also how most commands tell of a failure. */
  String execute(String command) throws IOException {
    // The jar's manifest exports this method's package. The public API can only load agents.
    try (InputStream answer =
        (InputStream) jvm.getClass().getMethod("executeJCmd", String.class).invoke(jvm, command)) {
      // This stream fails on a read at an offset, which readAllBytes makes for a long answer.
      ByteArrayOutputStream text = new ByteArrayOutputStream();
      answer.transferTo(text);
      return text.toString(UTF_8).strip();
    } catch (InvocationTargetException failed) {
      throw new IOException(
          "process %s did not take a command (%s); see that it is running, and has JFR"
              .formatted(pid(), failed.getCause()),
          failed);
    } catch (ReflectiveOperationException hidden) {
      throw new IOException("cannot send commands; run this as java -jar queuelock.jar", hidden);
    }
  }

  @Override
  public void close() throws IOException {
    jvm.detach();
  }
}
