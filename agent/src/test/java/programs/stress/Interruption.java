package programs.stress;

/** One interrupt, which its target must either catch or find pending, and not both. */
final class Interruption {
  private volatile Thread target;
  private volatile boolean sent;

  void aimAtCaller() {
    target = Thread.currentThread();
  }

  void send() {
    Timing.until(() -> target != null);
    target.interrupt();
    sent = true;
  }

  /** Called by the target, whose interrupt status ends clear for the next sample. */
  String settle(boolean caught, String ifPending) {
    Timing.until(() -> sent);
    if (Thread.interrupted()) {
      return caught ? "interrupted twice" : ifPending;
    }
    return caught ? "interrupted" : "lost interrupt";
  }
}
