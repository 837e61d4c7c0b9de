package programs;

/** Short waits happen in the queue lock: a waiter is not BLOCKED on the JVM's monitor. */
public class JvmDoesNotQueue {
  public static void main(String[] args) throws Exception {
    Object monitor = new Object();
    synchronized (monitor) {
      Thread waiter =
          Threads.startWaiter(
              () -> {
                synchronized (monitor) {
                  monitor.hashCode();
                }
              });
      Thread.sleep(100);
      if (waiter.getState() == Thread.State.BLOCKED) {
        throw new AssertionError("blocked on the JVM's monitor");
      }
    }
  }
}
