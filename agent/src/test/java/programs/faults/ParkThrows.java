package programs.faults;

import static programs.faults.Checks.check;
import static programs.faults.Checks.join;
import static programs.faults.Checks.passThrough;
import static programs.faults.Checks.start;
import static programs.faults.Checks.startWaiter;
import static programs.faults.Checks.thrownBy;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;

/** Runs on a JDK whose park throws in threads named "nonblocking", as a blocking detector does. */
public class ParkThrows {
  public static void main(String[] args) throws Exception {
    Object monitor = new Object();
    Thread entrant;
    synchronized (monitor) {
      Checks.putTwoAhead(monitor);
      entrant = startNonBlocking(() -> Checks.enter(monitor));
      Checks.awaitAsleep(entrant);
    }
    join(entrant);

    ReentrantLock lock = new ReentrantLock();
    lock.lock();
    // This one is head, and waits in the JDK's own code. Those behind it wait in the agent's.
    Thread ahead = startWaiter(() -> passThrough(lock));
    join(startNonBlocking(() -> checkRefused(() -> lock.tryLock(1, TimeUnit.HOURS), lock)));
    join(startNonBlocking(() -> checkRefused(lock::lockInterruptibly, lock)));
    join(startNonBlocking(() -> checkRefused(lock::lock, lock)));
    Thread behind = startWaiter(() -> passThrough(lock));
    lock.unlock();
    join(ahead, behind);

    check(!lock.hasQueuedThreads() && lock.tryLock(), "the lock is idle");
    System.out.println("done");
  }

  static Thread startNonBlocking(Checks.Task task) {
    return start(
        () -> {
          Thread.currentThread().setName("nonblocking");
          task.run();
        });
  }

  static void checkRefused(Checks.Task wait, ReentrantLock lock) {
    check(thrownBy(wait) instanceof UnknownError, "the error reaches the caller");
    check(lock.getHoldCount() == 0, "the lock is not held");
  }
}
