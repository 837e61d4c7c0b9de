package programs;

import java.util.ArrayDeque;
import java.util.concurrent.atomic.AtomicLong;

/** wait() gives up every nested hold and restores it; misuse throws what the JVM throws. */
public class WaitNotify {
  final ArrayDeque<Integer> items = new ArrayDeque<>();

  synchronized void put(int item) throws InterruptedException {
    synchronized (this) {
      while (items.size() == 2) {
        wait();
      }
    }
    items.add(item);
    notifyAll();
  }

  synchronized int take() throws InterruptedException {
    while (items.isEmpty()) {
      super.wait(1_000, 1);
    }
    notifyAll();
    return items.remove();
  }

  public static void main(String[] args) throws Exception {
    WaitNotify buffer = new WaitNotify();
    AtomicLong sum = new AtomicLong();
    Threads.parallel(
        6,
        index -> {
          for (int i = 0; i < 2_000; i++) {
            if (index < 3) {
              buffer.put(i);
            } else {
              sum.addAndGet(buffer.take());
            }
          }
        });
    System.out.println(sum);
    System.out.println(Threads.outcome(() -> buffer.wait()));
    System.out.println(Threads.outcome(() -> buffer.notify()));
    synchronized (buffer) {
      System.out.println(Threads.outcome(() -> buffer.wait(-1)));
      Thread.currentThread().interrupt();
      System.out.println(Threads.outcome(() -> buffer.wait()) + " " + Thread.holdsLock(buffer));
    }
    Threads.start(() -> buffer.put(1)).join();
  }
}
