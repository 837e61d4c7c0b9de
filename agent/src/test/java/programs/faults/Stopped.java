package programs.faults;

import static programs.faults.Checks.check;
import static programs.faults.Checks.join;
import static programs.faults.Checks.passThrough;
import static programs.faults.Checks.startWaiter;
import static programs.faults.Checks.thrownBy;

import java.util.List;
import java.util.concurrent.locks.ReentrantLock;

/** {@code Thread.stop} ends a wait in the queue, and strands nobody behind it. */
public class Stopped {
  public static void main(String[] args) throws Exception {
    ReentrantLock lock = new ReentrantLock();
    lock.lock();
    Thread head = startWaiter(() -> passThrough(lock));
    Thread second = startWaiter(() -> expectDeath(lock::lock));
    Thread third = startWaiter(() -> expectDeath(lock::lock));
    Thread last = startWaiter(() -> passThrough(lock));
    for (Thread thread : List.of(third, second)) {
      stop(thread);
      join(thread);
    }
    check(lock.getQueueLength() == 2, "the stopped ones have left");
    lock.unlock();
    join(head, last);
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
