package programs.stress;

/** A deliberate defect, with the test that must catch it and the verdict that it must give. */
public enum Fault {
  NO_EXCLUSION(ExclusionStress.class, "lost update"),
  EARLY_RELEASE(VisibilityStress.class, "saw a part"),
  GRANT_LOST_ON_TIMEOUT(TimeoutStress.class, "not free"),
  GRANT_LOST_ON_INTERRUPT(InterruptStress.class, "not free"),
  SIGNAL_LOST_ON_TIMEOUT(SignalStress.class, "lost signal");

  public final Class<?> test;
  public final String verdict;

  Fault(Class<?> test, String verdict) {
    this.test = test;
    this.verdict = verdict;
  }
}
