package io.queuelock.cli.internal.command;

import io.queuelock.cli.internal.process.ControlledJvm;
import io.queuelock.common.internal.control.Protocol;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "status",
    description = "Shows the settings in effect in a running JVM, and where it has queues.")
final class StatusCommand implements Callable<Integer> {
  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(paramLabel = "PID", description = "A JVM of yours, after attach or with control=on.")
  long pid;

  @Override
  public Integer call() throws IOException {
    Terminal.printLines(
        spec.commandLine(), "status", ControlledJvm.find(pid).ask(Protocol.Verb.STATUS));
    return ExitCode.OK;
  }
}
