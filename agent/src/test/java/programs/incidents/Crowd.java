package programs.incidents;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import programs.Threads;

/**
 * A thousand threads wait for futures, and six that override {@code getId} and {@code getState}
 * contend for a monitor. Main keeps a site busy, so that it goes off and the tuner looks for
 * blocked threads. Prints how often other threads called those overrides.
 */
public final class Crowd {
  public static final int WAITERS = 1000;
  private static final AtomicInteger CALLS = new AtomicInteger();

  private Crowd() {}

  private static final class Worker extends Thread {
    @Override
    public long getId() {
      count();
      return 0;
    }

    @Override
    public State getState() {
      count();
      return super.getState();
    }

    private static void count() {
      CALLS.addAndGet(currentThread() instanceof Worker ? 0 : 1);
    }

    @Override
    public void run() {
      while (true) {
        synchronized (Worker.class) {
          Load.nap(20);
        }
      }
    }
  }

  public static void main(String[] args) throws Exception {
    for (int index = 0; index < WAITERS; index++) {
      Threads.start(() -> new CompletableFuture<>().get());
    }
    for (int index = 0; index < 6; index++) {
      Worker worker = new Worker();
      worker.setDaemon(true);
      worker.start();
    }
    long end = System.nanoTime() + 2_500_000_000L;
    while (System.nanoTime() - end < 0) {
      synchronized (Crowd.class) {
        Thread.onSpinWait();
      }
    }
    System.out.println("calls=" + CALLS);
  }
}
