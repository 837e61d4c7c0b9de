package io.queuelock.agent.internal.log;

import org.slf4j.Logger;

/** Warns once of the failures of a thread that keeps trying. Only that thread uses it. */
public final class FirstFailure {
  private final Logger log;
  private final String warning;
  private boolean hasWarned;

  public FirstFailure(Logger log, String warning) {
    this.log = log;
    this.warning = warning;
  }

  /** A full heap or stack is the application's to report, and gets no warning. */
  public void report(Throwable failure) {
    try {
      if (!hasWarned && !(failure instanceof VirtualMachineError)) {
        log.warn(warning, failure);
        hasWarned = true;
      }
    } catch (VirtualMachineError exhausted) {
      // The next failure tries again.
    }
  }
}
