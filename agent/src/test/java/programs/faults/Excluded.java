package programs.faults;

/** The agent is told to leave this class alone. */
final class Excluded {
  private Excluded() {}

  static void holding(Object monitor, Checks.Task task) throws Exception {
    synchronized (monitor) {
      task.run();
    }
  }

  static void await(Object monitor) throws InterruptedException {
    monitor.wait();
  }
}
