package io.queuelock.cli.internal.command;

import io.queuelock.cli.internal.findings.Thresholds;
import io.queuelock.cli.internal.format.CollapsedReport;
import io.queuelock.cli.internal.format.CsvReport;
import io.queuelock.cli.internal.format.JsonReport;
import io.queuelock.cli.internal.format.TextReport;
import io.queuelock.cli.internal.html.HtmlPage;
import io.queuelock.cli.internal.process.Interruption;
import io.queuelock.cli.internal.profile.Profile;
import io.queuelock.cli.internal.profile.ProfileReader;
import io.queuelock.cli.internal.profile.Site;
import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    name = "report",
    description = {
      "Says whether locks hold a service up, and which code is the cause.",
      "Several recordings are merged. With --pid it records a running JVM first."
    },
    sortOptions = false)
final class ReportCommand implements Callable<Integer> {

  private static final int ALL = Integer.MAX_VALUE;

  enum Format {
    TEXT,
    JSON,
    CSV,
    COLLAPSED
  }

  @Spec CommandSpec spec = CommandSpec.create();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text (the default), json, csv, or collapsed stacks for a flame graph.")
  Format format = Format.TEXT;

  @Option(
      names = "--top",
      paramLabel = "N",
      description = "How many sites, or collapsed stacks, to print. Default: 10 as text, else all.")
  @Nullable Integer top;

  @Option(
      names = "--site",
      paramLabel = "PATTERN",
      description =
          "Everything about the sites whose name or field contains this. * matches anything.")
  @Nullable String site;

  @Mixin ProcessOptions process = new ProcessOptions();

  @Mixin RecordingOptions recordings = new RecordingOptions();

  @Override
  public Integer call() throws IOException, InterruptedException {
    CommandLine command = spec.commandLine();
    if (top != null && top < 1) {
      throw new ParameterException(command, "--top takes 1 or more, not " + top);
    }
    if (process.pid != null) {
      reportOnProcess(command);
    } else if (process.duration != null) {
      throw new ParameterException(
          command, "--duration needs --pid; for a file use --from and --to");
    } else if (process.save != null) {
      throw new ParameterException(command, "--save needs --pid");
    } else {
      print(command, recordings.analyse(command, ProfileReader::read, ReportCommand::page));
    }
    return ExitCode.OK;
  }

  private void reportOnProcess(CommandLine command) throws IOException, InterruptedException {
    if (!recordings.inputs.isEmpty() || recordings.from != null || recordings.to != null) {
      throw new ParameterException(command, "--pid takes no FILE, --from or --to; leave those out");
    }
    OutputFile output = recordings.pageFile();
    try (Interruption interruption = new Interruption()) {
      Profile profile = process.record(command, interruption);
      if (output != null) {
        output.write(page(profile));
      }
      print(command, profile);
    }
  }

  private void print(CommandLine command, Profile profile) throws IOException {
    if (format != Format.TEXT) {
      tellNotes(command, profile);
    }
    Terminal.print(command, "report", render(profile));
  }

  private static String page(Profile profile) throws IOException {
    return HtmlPage.renderReport(JsonReport.render(profile, ALL));
  }

  private String render(Profile profile) throws IOException {
    Predicate<Site> wanted = site == null ? any -> true : matching(site, profile);
    Profile part = profile.narrowedTo(wanted);
    int limit = top == null ? ALL : top;
    return switch (format) {
      case TEXT ->
          site == null ? TextReport.render(profile, top) : TextReport.renderSites(profile, wanted);
      case JSON -> JsonReport.render(profile, part, limit);
      case CSV -> CsvReport.render(part, limit);
      case COLLAPSED -> CollapsedReport.render(part, limit);
    };
  }

  private static Predicate<Site> matching(String text, Profile profile) throws IOException {
    Pattern pattern =
        Pattern.compile(
            Stream.of(text.split("\\*", -1)).map(Pattern::quote).collect(Collectors.joining(".*")),
            Pattern.CASE_INSENSITIVE);
    Predicate<Site> matches =
        site ->
            pattern.matcher(site.name()).find()
                || pattern.matcher(Objects.toString(site.field(), "")).find();
    if (Stream.concat(profile.sites().stream(), profile.otherWaits().stream()).noneMatch(matches)) {
      throw new IOException("no site matches --site " + text + "; report --format csv lists them");
    }
    return matches;
  }

  private void tellNotes(CommandLine command, Profile profile) {
    Thresholds.notesOf(profile).forEach(note -> Terminal.tell(command, note));
    if (profile.sites().isEmpty()) {
      Terminal.tell(command, "no contention was recorded");
    } else if (format == Format.COLLAPSED && profile.stacks().isEmpty()) {
      Terminal.tell(
          command, "no wait has a stack; record with a lower queuelock.Acquire threshold");
    }
  }
}
