package io.queuelock.agent.internal;

import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.lang.reflect.InvocationTargetException;

/** The jar's entries. They alone are compiled for Java 8, so that an old JVM can say it is one. */
public final class Launcher {
  private static final String COMMANDS = "io.queuelock.cli.internal.command.Main";

  private Launcher() {}

  public static void premain(String argument, Instrumentation instrumentation) {
    try {
      AgentMain.premain(argument, instrumentation);
    } catch (UnsupportedClassVersionError tooOld) {
      stop("; use a newer one, or remove -javaagent.");
    }
  }

  public static void agentmain(String argument, Instrumentation instrumentation)
      throws IOException {
    AgentMain.agentmain(argument, instrumentation);
  }

  /** By name, since code that runs in a service must not refer to the commands. */
  public static void main(String[] arguments) throws Throwable {
    try {
      Class.forName(COMMANDS).getMethod("main", String[].class).invoke(null, (Object) arguments);
    } catch (UnsupportedClassVersionError tooOld) {
      stop("; run it with a newer one.");
    } catch (InvocationTargetException thrown) {
      throw thrown.getCause();
    }
  }

  private static void stop(String remedy) {
    String version = System.getProperty("java.version");
    System.err.println(
        "[queuelock] error: queuelock cannot start in this JVM: it needs Java 17 or later, and this is Java "
            + version
            + remedy);
    System.exit(1);
  }
}
