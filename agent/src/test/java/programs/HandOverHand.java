package programs;

import java.util.Arrays;
import java.util.concurrent.locks.ReentrantLock;

/** Locks are released out of order, and one thread may hold thousands at once. */
public class HandOverHand {
  public static void main(String[] args) throws Exception {
    ReentrantLock[] locks = new ReentrantLock[2_000];
    Arrays.setAll(locks, i -> new ReentrantLock());
    int[] visits = new int[locks.length];
    Threads.parallel(
        6,
        index -> {
          for (int round = 0; round < 10; round++) {
            if (index == 0) {
              for (int i = 0; i < locks.length; i++) {
                locks[i].lock();
                visits[i]++;
              }
              for (int i = 0; i < locks.length; i++) {
                locks[i * 7 % locks.length].unlock();
              }
              continue;
            }
            for (int i = 0; i < locks.length; i++) {
              locks[i].lockInterruptibly();
              if (i > 0) {
                locks[i - 1].unlock();
              }
              visits[i]++;
            }
            locks[locks.length - 1].unlock();
          }
        });
    System.out.println(Arrays.stream(visits).summaryStatistics());
  }
}
