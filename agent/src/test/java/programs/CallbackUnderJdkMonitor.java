package programs;

import java.util.List;
import java.util.Vector;
import java.util.concurrent.CountDownLatch;

/** The JDK holds a monitor and calls code that re-enters it while another thread is entering. */
public class CallbackUnderJdkMonitor {
  public static void main(String[] args) throws Exception {
    int[] entries = new int[1];
    for (int round = 0; round < 60; round++) {
      Vector<Integer> vector = new Vector<>(List.of(1));
      CountDownLatch inside = new CountDownLatch(1);
      Thread rival =
          Threads.start(
              () -> {
                inside.await();
                synchronized (vector) {
                  entries[0]++;
                }
              });
      vector.forEach(
          element -> {
            inside.countDown();
            Threads.outcome(() -> Thread.sleep(5));
            synchronized (vector) {
              entries[0]++;
            }
          });
      rival.join();
    }
    System.out.println(entries[0]);
  }
}
