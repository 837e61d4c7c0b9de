package io.queuelock.cli.internal.command;

import io.queuelock.cli.internal.ab.LiveExperiment;
import io.queuelock.cli.internal.ab.LivePlan;
import io.queuelock.cli.internal.ab.LiveTrial;
import io.queuelock.cli.internal.ab.ResultFolder;
import io.queuelock.cli.internal.ab.SiteSearch;
import io.queuelock.cli.internal.compare.Verdict;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;

/** The course of {@code ab --pid}, and what it says on the way. */
record LiveAb(CommandLine command, LiveTrial trial, ResultFolder folder) {
  /**
   * Returns the verdict, which has been printed and saved, or null if a signal left none.
   *
   * @throws IOException if the experiment broke down, after any verdict on its finished slots
   */
  @Nullable Verdict run(LivePlan plan, ResultFolder into) throws IOException {
    LiveExperiment experiment =
        new LiveExperiment(plan, trial, into, line -> Terminal.tell(command, line));
    boolean complete = experiment.run();
    Verdict verdict = complete || experiment.hasTrials() ? experiment.verdict() : null;
    if (verdict != null) {
      AbCommand.publish(command, verdict, into);
    }
    String breakdown = experiment.breakdown();
    if (breakdown != null) {
      throw new IOException(breakdown);
    }
    return complete ? verdict : null;
  }

  /** Returns the exit status. */
  int searchSites(SiteSearch search, int mostSites) throws IOException {
    Terminal.tell(command, "looking for the hottest sites");
    List<String> sites;
    try {
      sites = search.hottestSites(trial, folder, mostSites);
    } catch (InterruptedException signalled) {
      return ExitCode.SOFTWARE;
    }
    if (sites.isEmpty()) {
      return conclude("No thread waited at a site of the agent's, so no config file is written.");
    }
    Terminal.tell(command, "trying each of these alone: " + String.join(", ", sites));
    Verdict screening = run(search.screening(sites), folder.part("screening"));
    if (screening == null) {
      return ExitCode.SOFTWARE;
    }
    List<String> rules = SiteSearch.rulesThatHelped(screening);
    if (rules.isEmpty()) {
      return concludeWithout(screening, "No site was found to gain");
    }
    Terminal.tell(command, "confirming in fresh slots: " + String.join(", ", rules));
    Verdict confirmation = run(search.confirmation(rules), folder.part("confirmation"));
    if (confirmation == null) {
      return ExitCode.SOFTWARE;
    }
    if (confirmation.adoptableArms().isEmpty()) {
      return concludeWithout(confirmation, "Fresh slots did not confirm the gain");
    }
    Path file = search.writeConfig(rules, trial, folder);
    return conclude(
        "Confirmed: " + String.join(", ", rules),
        "To adopt it, put this among the agent's options, and remove any lock or other config there:",
        "  config=" + file);
  }

  private int concludeWithout(Verdict verdict, String finding) throws IOException {
    if (verdict.isConclusive()) {
      return conclude(finding + ", so no config file is written.");
    }
    conclude("There is no verdict and no config file, since slots failed or could not be judged.");
    return AbCommand.NO_VERDICT;
  }

  private int conclude(String... lines) throws IOException {
    Terminal.print(command, "conclusion", "\n");
    Terminal.printLines(command, "conclusion", List.of(lines));
    return ExitCode.OK;
  }
}
