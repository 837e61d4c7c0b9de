package programs.control;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import programs.Threads;

/**
 * A service with one site that gains from a queue and one that loses, for trying {@code ab
 * --per-site} by hand. Each connection to the loopback port in the argument does one job.
 */
public final class TwoSites {
  private static final ReentrantLock LOSES = new ReentrantLock();
  private static long count;
  private static volatile boolean sprinting;

  private TwoSites() {}

  public static void main(String[] args) throws Exception {
    try (ServerSocket port =
        new ServerSocket(Integer.parseInt(args[0]), 50, InetAddress.getLoopbackAddress())) {
      while (true) {
        try (Socket client = port.accept()) {
          saturate();
          sprint();
          client.getOutputStream().write('\n');
        }
      }
    }
  }

  private static void saturate() throws Exception {
    Threads.parallel(
        32,
        index -> {
          for (int left = 100_000; left > 0; left--) {
            gains();
          }
        });
  }

  private static synchronized void gains() {
    count++;
  }

  /** The sprinter is quickest if it may barge past a rival, who holds the lock for long. */
  private static void sprint() throws Exception {
    sprinting = true;
    LOSES.lock();
    Thread rival =
        Threads.start(
            () -> {
              while (sprinting) {
                LOSES.lock();
                Thread.sleep(5);
                LOSES.unlock();
                Thread.sleep(1);
              }
            });
    for (int left = 100; left > 0; left--) {
      LockSupport.parkNanos(1_000_000);
      LOSES.unlock();
      LOSES.lock();
    }
    sprinting = false;
    LOSES.unlock();
    rival.join();
  }
}
