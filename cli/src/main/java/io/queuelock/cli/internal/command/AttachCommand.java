package io.queuelock.cli.internal.command;

import io.queuelock.cli.internal.process.Attachment;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "attach",
    description =
        "Loads the agent into a running JVM. It changes no lock until set or ab asks it to.",
    footer =
        "%nThe agent stays until the JVM ends, and set PID lock=jdk is the way back. From JDK 21 on, the JVM warns in its log that an agent was loaded dynamically.")
final class AttachCommand implements Callable<Integer> {
  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(index = "0", paramLabel = "PID", description = "A JVM of yours, of Java 17 or later.")
  long pid;

  @Parameters(
      index = "1..*",
      paramLabel = "KEY=VALUE,...",
      description =
          "The agent's options. Here lock is jdk and control is on, unless they say otherwise.")
  List<String> options = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    List<String> lines = new ArrayList<>(List.of("attached: process " + pid));
    lines.addAll(Attachment.load(pid, String.join(",", options)));
    lines.add(
        "note: from JDK 21 on, the service's log has a warning that an agent was loaded dynamically; -XX:+EnableDynamicAgentLoading hides it");
    Terminal.printLines(spec.commandLine(), "answer", lines);
    return ExitCode.OK;
  }
}
