package io.queuelock.cli.internal.ab;

/** Ends one run, and not the experiment. */
class RunFailure extends Exception {
  private static final long serialVersionUID = 1;

  RunFailure(String reason) {
    super(reason);
  }
}
