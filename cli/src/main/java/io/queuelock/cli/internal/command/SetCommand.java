package io.queuelock.cli.internal.command;

import io.queuelock.cli.internal.process.ControlledJvm;
import io.queuelock.common.internal.control.Protocol;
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
    name = "set",
    description = "Switches the locks of a running JVM. lock=jdk switches the queues off.")
final class SetCommand implements Callable<Integer> {
  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(
      index = "0",
      paramLabel = "PID",
      description = "A JVM of yours, after attach or with control=on.")
  long pid;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "KEY=VALUE,...",
      description =
          "lock, handoff, wait, patience, stall, queue, fair, and rules as site.PATTERN=LOCK. site.PATTERN=default removes a rule.")
  List<String> changes = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    List<String> lines = ControlledJvm.find(pid).ask(Protocol.Verb.SET, String.join(",", changes));
    Terminal.printLines(spec.commandLine(), "answer", lines);
    return ExitCode.OK;
  }
}
