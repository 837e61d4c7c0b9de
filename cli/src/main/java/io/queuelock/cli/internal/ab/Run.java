package io.queuelock.cli.internal.ab;

import io.queuelock.cli.internal.process.Interruption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One run of one arm. It leaves no process running, however it ends. */
final class Run {
  private final Plan plan;
  private final Restarts.Program subject;
  private final Interruption interruption;
  private final Path log;
  private final long deadline;
  private final Readings readings;
  private Path tellingLog;

  /** The JVMs in which the agent started. */
  List<String> jvms = List.of();

  Run(Plan plan, Restarts.Program subject, Readings readings, Interruption interruption, Path log) {
    this.readings = readings;
    this.plan = plan;
    this.subject = subject;
    this.interruption = interruption;
    this.log = log;
    tellingLog = log;
    deadline = System.nanoTime() + plan.timeout().toNanos();
  }

  /** Returns the log that best explains how the run ended: the program's, or the load's. */
  Path tellingLog() {
    return tellingLog;
  }

  Map<String, Double> measure(@Nullable String agentFlag, @Nullable String recording)
      throws RunFailure, IOException, InterruptedException {
    interruption.check();
    ProcessBuilder builder = new ProcessBuilder(subject.processCommand());
    if (agentFlag != null) {
      builder.environment().put(AgentFlag.TOOL_OPTIONS, AgentFlag.toolOptions(agentFlag));
    }
    if (recording != null) {
      // Unlike the agent's argument, a variable may hold a path with a comma.
      builder.environment().put("QUEUELOCK_RECORD", recording);
    }
    Readiness ready = subject.ready();
    if (ready != null) {
      try {
        ready.requireVacant();
      } catch (IOException taken) {
        Files.writeString(log, taken.getMessage() + "\n");
        throw new RunFailure(String.valueOf(taken.getMessage()));
      }
    }
    Map<String, Double> figures;
    try (ProcessTree program = new ProcessTree(builder, log, plan.grace())) {
      if (ready == null) {
        figures = readings.read(log, finish("the program", program, null));
      } else {
        figures = serve(program, ready);
      }
    }
    checkAgent(agentFlag != null);
    return figures;
  }

  private Map<String, Double> serve(ProcessTree service, Readiness ready)
      throws RunFailure, IOException, InterruptedException {
    while (!ready.isUp()) {
      interruption.check();
      RunFailure.checkTime("the service was not ready at " + ready, deadline, plan.timeout());
      if (service.awaitEnd()) {
        throw new RunFailure(
            "the service ended with status " + service.status() + " before it was ready");
      }
    }
    for (int warmup = 1; warmup <= plan.warmups(); warmup++) {
      load(service, "warmup" + warmup);
    }
    double seconds = load(service, "load");
    Map<String, Double> figures = readings.read(tellingLog, seconds);
    tellingLog = log;
    return figures;
  }

  private double load(ProcessTree service, String name)
      throws RunFailure, IOException, InterruptedException {
    List<String> shell = Plan.shell(Objects.requireNonNull(plan.load()));
    tellingLog = Path.of(log.toString().replaceFirst("log$", name + ".log"));
    try (ProcessTree load = new ProcessTree(new ProcessBuilder(shell), tellingLog, plan.grace())) {
      return finish("the load", load, service);
    }
  }

  /** Returns the seconds that the process took. */
  private double finish(String subject, ProcessTree process, @Nullable ProcessTree service)
      throws RunFailure, IOException, InterruptedException {
    return process.awaitSuccess(
        subject,
        deadline,
        plan.timeout(),
        () -> {
          interruption.check();
          checkService(service);
        });
  }

  private void checkService(@Nullable ProcessTree service) throws RunFailure {
    if (service == null) {
      return;
    }
    service.watch();
    if (service.hasEnded()) {
      tellingLog = log;
      throw new RunFailure("the service ended with status " + service.status() + " under load");
    }
  }

  private void checkAgent(boolean wanted) throws IOException, RunFailure {
    jvms = Logs.agentStarts(log);
    if (jvms.isEmpty() != wanted) {
      return;
    }
    throw new RunFailure(
        wanted
            ? "the agent never started, or its first line is not in the log; the command must pass JAVA_TOOL_OPTIONS to a JVM, and leave its standard error alone"
            : "the agent ran in the baseline; take -javaagent for queuelock out of the command");
  }
}
