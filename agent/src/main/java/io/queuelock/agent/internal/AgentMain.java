package io.queuelock.agent.internal;

import io.queuelock.agent.internal.jdk.BridgeInstaller;
import io.queuelock.agent.internal.log.AgentLog;
import io.queuelock.common.internal.control.AttachRequest;
import io.queuelock.common.internal.control.Protocol;
import io.queuelock.common.internal.options.AgentOptions;
import io.queuelock.common.internal.options.LogLevel;
import io.queuelock.common.internal.options.OptionException;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.net.URISyntaxException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/** The JVM's two ways into the agent, and what each does if the agent cannot start. */
public final class AgentMain {
  private static final int FAILURE_STATUS = 1;

  private AgentMain() {}

  /** Nothing may leave this method, since the JVM would print a crash report. */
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
      startOrWarn(options, instrumentation, log);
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
  private static void startOrWarn(AgentOptions options, Instrumentation instrumentation, Logger log)
      throws StartupException, IOException, URISyntaxException {
    try {
      start(options, instrumentation, log, false);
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

  private static Agent start(
      AgentOptions options, Instrumentation instrumentation, Logger log, boolean attached)
      throws StartupException, IOException, URISyntaxException, ReflectiveOperationException {
    JvmCheck.requireHotSpot();
    RecordOption.check(options);
    BridgeInstaller.install(instrumentation);
    JvmCheck.requireInternals();
    Agent agent = new Agent(options, instrumentation, log, attached);
    agent.start();
    JvmCheck.warnIfUntested(log);
    return agent;
  }

  /**
   * Joins a running JVM, which no failure here may end. The command {@code attach} passes a folder,
   * in which it gets an answer. Another tool passes options, and hears of a failure by the
   * exception.
   */
  public static void agentmain(@Nullable String argument, Instrumentation instrumentation)
      throws IOException {
    AttachRequest request = AttachRequest.of(argument);
    String refusal;
    try {
      List<String> reach = attach(request.options(), instrumentation);
      request.answer(Protocol.Status.DONE, reach);
      return;
    } catch (OptionException | StartupException refused) {
      refusal = String.valueOf(refused.getMessage());
    } catch (SecurityException denied) {
      refusal =
          "the security manager does not let queuelock start ("
              + denied.getMessage()
              + "); grant AllPermission to its jar";
    } catch (IOException
        | URISyntaxException
        | ReflectiveOperationException
        | RuntimeException
        | LinkageError
        | InternalError failed) {
      refusal =
          "queuelock failed to start ("
              + failed
              + "), and the JVM keeps its own locks. "
              + JvmCheck.remedyForFailedStart();
    }
    if (!request.answer(Protocol.Status.REFUSED, List.of(refusal))) {
      throw new IllegalStateException(refusal);
    }
  }

  private static synchronized List<String> attach(String argument, Instrumentation instrumentation)
      throws OptionException,
          StartupException,
          IOException,
          URISyntaxException,
          ReflectiveOperationException {
    AgentOptions options = AgentOptions.parseForAttach(argument);
    if (BridgeInstaller.isInstalled()) {
      throw new StartupException(
          "this JVM has loaded queuelock already, and cannot do so twice; to control it, restart it with control=on, or without the agent");
    }
    return start(options, instrumentation, AgentLog.create(options.logLevel()), true)
        .describeReach();
  }

  /** A service that ran without the locks that were asked for would spoil a comparison. */
  private static void stop(String message) {
    AgentLog.create(LogLevel.ERROR).error(message);
    System.exit(FAILURE_STATUS);
  }
}
