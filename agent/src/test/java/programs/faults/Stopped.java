package programs.faults;

import static programs.faults.Checks.check;
import static programs.faults.Checks.join;
import static programs.faults.Checks.passThrough;
import static programs.faults.Checks.startWaiter;
import static programs.faults.Checks.thrownBy;

import java.util.List;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;

/** {@code Thread.stop} ends a wait while the lock is still held, and strands nobody behind it. */
public class Stopped {
  public static void main(String[] args) throws Exception {
    ReentrantLock lock = new ReentrantLock();
    Condition condition = lock.newCondition();
    Thread awaiting =
        startWaiter(
            () -> {
              lock.lock();
              expectDeath(condition::await);
            });
    lock.lock();
    Thread head = startWaiter(() -> expectDeath(lock::lock));
    Thread middle = startWaiter(() -> expectDeath(lock::lock));
    Thread last = startWaiter(() -> passThrough(lock));
    for (Thread thread : List.of(middle, head, awaiting)) {
      stop(thread);
      join(thread);
    }
    check(lock.getQueueLength() == 1 && !lock.hasWaiters(condition), "the stopped ones have left");
    lock.unlock();
    join(last);
    check(!lock.hasQueuedThreads() && lock.tryLock(), "the lock is idle");
    System.out.println("done");
  }

  @SuppressWarnings({"deprecation", "removal"})
  private static void stop(Thread thread) {
    thread.stop();
  }

  private static void expectDeath(Checks.Task wait) {
    Throwable thrown = thrownBy(wait);
    check(thrown != null && thrown.toString().contains("ThreadDeath"), "it threw, not " + thrown);
  }
}
