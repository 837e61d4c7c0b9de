package programs;

import java.util.concurrent.locks.ReentrantLock;

/** Blocks, methods, static methods and locks exclude one another, nest, and release on a throw. */
public class Counters {
  static long perClass;
  long perInstance;

  synchronized void add() {
    perInstance++;
  }

  synchronized double addNested(long a, double b) {
    add();
    return a + b;
  }

  synchronized void addThenThrow() {
    perInstance++;
    throw new IllegalStateException();
  }

  static synchronized void addStatic() {
    perClass++;
  }

  public static void main(String[] args) throws Exception {
    Counters counters = new Counters();
    ReentrantLock lock = new ReentrantLock();
    long[] locked = new long[1];
    Threads.parallel(
        8,
        index -> {
          for (int i = 0; i < 4_000; i++) {
            counters.addNested(1, 2);
            synchronized (counters) {
              counters.perInstance++;
            }
            if (i % 100 == 0) {
              Threads.outcome(counters::addThenThrow);
            }
            if (index % 2 == 0) {
              addStatic();
            } else {
              synchronized (Counters.class) {
                perClass++;
              }
            }
            lock.lock();
            try {
              locked[0]++;
            } finally {
              lock.unlock();
            }
          }
        });
    System.out.println(counters.perInstance + " " + perClass + " " + locked[0]);
    Object nothing = args.length > 9 ? lock : null;
    System.out.println(
        Threads.outcome(
            () -> {
              synchronized (nothing) {
                perClass++;
              }
            }));
    synchronized (counters) {
      System.out.println(Thread.holdsLock(counters));
    }
    System.out.println(Thread.holdsLock(counters));
  }
}
