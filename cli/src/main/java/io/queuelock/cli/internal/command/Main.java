package io.queuelock.cli.internal.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.queuelock.cli.internal.process.ControlledJvm;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.HelpCommand;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;
import picocli.CommandLine.UnmatchedArgumentException;

/** The jar's {@code Main-Class}. A command reports a failure by throwing an IOException. */
@Command(
    name = "java -jar queuelock.jar",
    description = "Shows where a program waited for locks, and which locks suit it.",
    footer = "%nTo record: java -javaagent:queuelock.jar=record=run.jfr -jar service.jar",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT,
    subcommands = {
      ReportCommand.class,
      TopCommand.class,
      AttachCommand.class,
      StatusCommand.class,
      SetCommand.class,
      AbCommand.class,
      CompareCommand.class,
      MissionControlCommand.class,
      HelpCommand.class
    })
public final class Main implements Runnable {
  @Spec CommandSpec spec = CommandSpec.create();

  private Main() {}

  @Override
  public void run() {
    spec.commandLine().usage(spec.commandLine().getOut());
  }

  public static void main(String[] arguments) {
    System.exit(commandLine().setOut(new PrintWriter(System.out, true, UTF_8)).execute(arguments));
  }

  static CommandLine commandLine() {
    return new CommandLine(new Main())
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler(Main::misused)
        .setExecutionExceptionHandler(Main::failed);
  }

  private static int misused(ParameterException mistake, String[] arguments) {
    CommandLine command = mistake.getCommandLine();
    Terminal.tell(command, mistake.getMessage() + "; see --help");
    UnmatchedArgumentException.printSuggestions(mistake, command.getErr());
    return ExitCode.USAGE;
  }

  private static int failed(Exception failure, CommandLine command, ParseResult parsed)
      throws Exception {
    if (!(failure instanceof IOException)) {
      throw failure;
    }
    if (failure instanceof ControlledJvm.BadValue) {
      Terminal.tell(command, failure.getMessage() + " Nothing has changed.");
      return ExitCode.USAGE;
    }
    Terminal.tell(command, describe(failure));
    return ExitCode.SOFTWARE;
  }

  /** The message of a file system's exception may be a path alone. */
  static String describe(Exception failure) {
    if (failure instanceof FileSystemException file && file.getReason() == null) {
      return "cannot use "
          + file.getFile()
          + (file instanceof AccessDeniedException
              ? ": access is denied; run this command as its owner"
              : file instanceof NoSuchFileException
                  ? ": it does not exist; check the name"
                  : " (" + file.getClass().getSimpleName() + "); check that file");
    }
    return Objects.requireNonNullElse(failure.getMessage(), failure.toString());
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"queuelock " + Main.class.getPackage().getImplementationVersion()};
    }
  }
}
