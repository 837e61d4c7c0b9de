package io.queuelock.cli.internal.command;

import io.queuelock.cli.internal.ab.LiveExperiment;
import io.queuelock.cli.internal.ab.LivePlan;
import io.queuelock.cli.internal.ab.LiveTrial;
import io.queuelock.cli.internal.ab.ResultFolder;
import io.queuelock.cli.internal.ab.SiteSearch;
import io.queuelock.cli.internal.compare.Verdict;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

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

  /** Returns false if a signal ended the search. */
  boolean searchSites(SiteSearch search, int mostSites) throws IOException {
    Terminal.tell(command, "looking for the hottest sites");
    List<String> sites;
    try {
      sites = search.hottestSites(trial, folder, mostSites);
    } catch (InterruptedException signalled) {
      return false;
    }
    if (sites.isEmpty()) {
      return conclude("No thread waited at a site of the agent's, so no config file is written.");
    }
    Terminal.tell(command, "trying each of these alone: " + String.join(", ", sites));
    Verdict screening = run(search.screening(sites), folder.part("screening"));
    if (screening == null) {
      return false;
    }
    List<String> rules = SiteSearch.rulesThatHelped(screening);
    if (rules.isEmpty()) {
      return conclude("No site was found to gain, so no config file is written.");
    }
    Terminal.tell(command, "confirming in fresh slots: " + String.join(", ", rules));
    Verdict confirmation = run(search.confirmation(rules), folder.part("confirmation"));
    if (confirmation == null) {
      return false;
    }
    if (confirmation.adoptableArms().isEmpty()) {
      return conclude("Fresh slots did not confirm the gain, so no config file is written.");
    }
    String flag = search.writeConfig(rules, trial, folder);
    return conclude(
        "Confirmed, and written to %s: %s"
            .formatted(folder.path().resolve(SiteSearch.CONFIG_FILE), String.join(", ", rules)),
        "To adopt it, start the service with this in place of its present flag:",
        "  " + Verdict.shellWord(flag));
  }

  private boolean conclude(String... lines) throws IOException {
    Terminal.print(command, "conclusion", "\n");
    Terminal.printLines(command, "conclusion", List.of(lines));
    return true;
  }
}
