package programs;

import java.util.Arrays;

/** A StackOverflowError at any depth leaves the monitor free for the next thread. */
public class StackOverflow {
  static int depth;

  static void descend(Object[] monitors, int level) {
    synchronized (monitors[level % monitors.length]) {
      descend(monitors, level + 1);
    }
  }

  static void pad(int frames, Object[] monitors) {
    if (frames == 0) {
      descend(monitors, 0);
    } else {
      pad(frames - 1, monitors);
    }
  }

  public static void main(String[] args) throws Exception {
    Object[] monitors = new Object[4_000];
    Arrays.setAll(monitors, i -> new Object());
    for (Object monitor : monitors) {
      // Hashing a held object inflates its monitor on JDK 17, so that the hooks have work to do.
      synchronized (monitor) {
        monitor.hashCode();
      }
    }
    int overflows = 0;
    for (int frames = 0; frames < 30; frames++) {
      int padding = frames;
      String[] outcome = new String[1];
      Thread small =
          new Thread(
              null,
              () -> outcome[0] = Threads.outcome(() -> pad(padding, monitors)),
              "small",
              256 << 10);
      small.start();
      small.join();
      if (outcome[0].equals("StackOverflowError")) {
        overflows++;
      }
      for (Object monitor : monitors) {
        synchronized (monitor) {
          depth++;
        }
      }
    }
    System.out.println(overflows + " " + depth);
  }
}
