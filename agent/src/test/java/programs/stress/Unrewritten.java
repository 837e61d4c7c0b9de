package programs.stress;

/** Excluded from rewriting, so that it goes straight to the monitor as the JDK's classes do. */
final class Unrewritten {
  private Unrewritten() {}

  static void holding(Object monitor, Runnable action) {
    synchronized (monitor) {
      action.run();
    }
  }
}
