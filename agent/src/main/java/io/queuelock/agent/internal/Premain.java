package io.queuelock.agent.internal;

import io.queuelock.agent.internal.jdk.BridgeInstaller;
import io.queuelock.agent.internal.log.AgentLog;
import io.queuelock.common.internal.options.AgentOptions;
import io.queuelock.common.internal.options.LogLevel;
import io.queuelock.common.internal.options.OptionException;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.net.URISyntaxException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/** The JVM's entry into the agent. Nothing may leave premain: that prints a crash report. */
public final class Premain {
  private static final int FAILURE_STATUS = 1;

  private Premain() {}

  public static void premain(@Nullable String argument, Instrumentation instrumentation) {
    try {
      AgentOptions options = AgentOptions.parse(argument, System.getProperties(), System.getenv());
      Logger log = AgentLog.create(options.logLevel());
      if (BridgeInstaller.isInstalled()) {
        log.warn(
            "queuelock is already running in this JVM, so the later -javaagent ({}) is ignored."
                + " Name it once; JAVA_TOOL_OPTIONS counts too.",
            options.describe());
        return;
      }
      start(options, instrumentation, log);
    } catch (OptionException | StartupException refused) {
      stop(String.valueOf(refused.getMessage()));
    } catch (SecurityException denied) {
      stop(
          "The security manager does not let queuelock start: "
              + denied.getMessage()
              + ". Grant java.security.AllPermission to the agent's jar in the policy file.");
    } catch (IOException | URISyntaxException | RuntimeException | LinkageError damaged) {
      stop(
          "queuelock cannot start in this JVM: "
              + damaged
              + ". Use the agent's jar as it was built, or remove -javaagent.");
    }
  }

  /** If the agent fails to start, the JVM runs on without it. */
  private static void start(AgentOptions options, Instrumentation instrumentation, Logger log)
      throws StartupException, IOException, URISyntaxException {
    try {
      JvmCheck.requireHotSpot();
      BridgeInstaller.install(instrumentation);
      JvmCheck.requireInternals();
      Startup.run(options, instrumentation, log);
      JvmCheck.warnIfUntested(log);
    } catch (SecurityException denied) {
      throw denied;
    } catch (ReflectiveOperationException
        | RuntimeException
        | LinkageError
        | InternalError failed) {
      log.warn(
          "This JVM keeps the JDK's own locks, and queuelock measures nothing, since it failed to start ({}). {}",
          failed.toString(),
          JvmCheck.remedyForFailedStart());
      log.debug("The failure to start", failed);
    }
  }

  /**
   * Refuses to join a running JVM, whose loaded classes and existing locks would stay as they are.
   * The JVM survives the exception, which alone tells the attaching tool of the failure.
   */
  public static void agentmain(@Nullable String argument) {
    String refusal =
        "queuelock cannot be attached to a running JVM, and has changed nothing."
            + " Start the JVM with -javaagent:queuelock.jar instead.";
    AgentLog.create(LogLevel.ERROR).error(refusal);
    throw new UnsupportedOperationException(refusal);
  }

  /** A service that ran without the locks that were asked for would spoil a comparison. */
  private static void stop(String message) {
    AgentLog.create(LogLevel.ERROR).error(message);
    System.exit(FAILURE_STATUS);
  }
}
