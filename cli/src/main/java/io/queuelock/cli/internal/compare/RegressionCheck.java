package io.queuelock.cli.internal.compare;

/** What {@code --fail-on-regression} makes of an experiment. The reason is empty for a pass. */
public record RegressionCheck(Kind kind, String reason) {
  /** A regression takes precedence over a metric that cannot be judged. */
  public enum Kind {
    PASSED,
    REGRESSED,
    NOT_JUDGED
  }

  static RegressionCheck of(ArmChanges arms, double tolerancePercent) {
    if (!arms.failures().isEmpty()) {
      return new RegressionCheck(
          Kind.REGRESSED,
          "an arm failed: "
              + arms.failures().get(0).arm()
              + ", since "
              + arms.failures().get(0).failure());
    }
    double tolerance = tolerancePercent / 100;
    for (Change change : arms.changes()) {
      if (change.isWorseBy(tolerance)) {
        return new RegressionCheck(
            Kind.REGRESSED,
            "%s is worse than the baseline in %s by more than %s%%"
                .formatted(
                    change.arm(), change.metric().name(), ChangeFormat.number(tolerancePercent)));
      }
    }
    for (Change change : arms.changes()) {
      boolean deciding = change.metric().equals(arms.decidingMetric());
      if (!change.isJudged() && (deciding || !change.isPlainlyNoWorse(tolerance))) {
        return new RegressionCheck(
            Kind.NOT_JUDGED,
            "--fail-on-regression cannot judge %s in %s: %s"
                .formatted(change.arm(), change.metric().name(), change.ratio().obstacle()));
      }
    }
    return new RegressionCheck(Kind.PASSED, "");
  }
}
