package programs.report;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import javax.management.Attribute;
import javax.management.ObjectName;
import programs.Threads;

/**
 * Contention that comes in phases: at a monitor, at many small sites, nowhere, and after a switch
 * of settings at a lock deep in the stack. Run it with {@code control=on}. The tests of the
 * report's page keep a recording of it, {@code phases.jfr.gz}.
 */
public final class Phases {
  private static final long PHASE_NANOS = 2_000_000_000L;
  private static final int DEPTH = 45;

  private static final Object SHELF = new Object();
  private static final Object TILL = new Object();

  private Phases() {}

  /** Its name is too long for one line on a phone. */
  private static final class WarehouseReservationLedger {
    private final ReentrantLock entries = new ReentrantLock();

    void reserve(int depth) {
      if (depth > 0) {
        reserve(depth - 1);
        return;
      }
      entries.lock();
      try {
        work(4);
      } finally {
        entries.unlock();
      }
      work(1);
    }
  }

  public static void main(String[] args) throws Exception {
    phase(4, Phases::restock);
    for (Runnable sale : smallSites()) {
      Threads.parallel(2, index -> sale.run());
    }
    Thread.sleep(PHASE_NANOS / 1_000_000);
    ManagementFactory.getPlatformMBeanServer()
        .setAttribute(new ObjectName("io.queuelock:type=Control"), new Attribute("Lock", "clh"));
    WarehouseReservationLedger ledger = new WarehouseReservationLedger();
    phase(8, () -> ledger.reserve(DEPTH));
  }

  private static void phase(int threads, Runnable task) throws Exception {
    long end = System.nanoTime() + PHASE_NANOS;
    Threads.parallel(
        threads,
        index -> {
          while (System.nanoTime() - end < 0) {
            task.run();
          }
        });
  }

  private static void restock() {
    synchronized (SHELF) {
      work(20);
    }
    work(1);
  }

  private static List<Runnable> smallSites() {
    return List.of(Phases::sell, Phases::refund, Phases::count);
  }

  private static void sell() {
    synchronized (TILL) {
      work(30);
    }
  }

  private static void refund() {
    synchronized (Phases.class) {
      work(30);
    }
  }

  private static void count() {
    synchronized (WarehouseReservationLedger.class) {
      work(30);
    }
  }

  private static void work(long millis) {
    LockSupport.parkNanos(millis * 1_000_000);
  }
}
