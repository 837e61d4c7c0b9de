package io.queuelock.cli.internal.command;

import io.queuelock.cli.internal.ab.Experiment;
import io.queuelock.cli.internal.ab.Plan;
import io.queuelock.cli.internal.ab.Reservation;
import io.queuelock.cli.internal.ab.ResultFolder;
import io.queuelock.cli.internal.ab.SiteSearch;
import io.queuelock.cli.internal.ab.Slots;
import io.queuelock.cli.internal.compare.Verdict;
import io.queuelock.common.internal.options.AgentOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;

/** The course of {@code ab --pid}, and what it says on the way. */
record LiveAb(
    CommandLine command, Reservation reservation, Slots.Timing timing, ResultFolder folder) {
  /** Returns the verdict, which has been printed and saved. */
  Verdict run(Plan plan, ResultFolder into) throws IOException, InterruptedException {
    Experiment experiment = new Experiment(slotsOf(plan), into);
    AbCommand.conduct(command, experiment, into, "slots");
    return experiment.verdict();
  }

  private Slots slotsOf(Plan plan) {
    return new Slots(plan, timing, reservation, line -> Terminal.tell(command, line));
  }

  /** Returns the exit status. */
  int searchSites(SiteSearch search, Plan plan, int mostSites, AgentOptions service)
      throws IOException, InterruptedException {
    Terminal.tell(command, "looking for the hottest sites");
    List<String> sites = search.hottestSites(slotsOf(plan), reservation, folder, mostSites);
    if (sites.isEmpty()) {
      return conclude("No thread waited at a site of the agent's, so no config file is written.");
    }
    Terminal.tell(command, "trying each of these alone: " + String.join(", ", sites));
    Verdict screening = run(search.screening(sites), folder.part("screening"));

    List<String> rules = SiteSearch.rulesThatHelped(screening);
    if (rules.isEmpty()) {
      return concludeWithout(screening, "No site was found to gain");
    }
    Terminal.tell(command, "confirming in fresh slots: " + String.join(", ", rules));
    Verdict confirmation = run(search.confirmation(rules), folder.part("confirmation"));

    if (confirmation.adoptableArms().isEmpty()) {
      return concludeWithout(confirmation, "Fresh slots did not confirm the gain");
    }
    Path file = search.writeConfig(rules, service, folder);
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
