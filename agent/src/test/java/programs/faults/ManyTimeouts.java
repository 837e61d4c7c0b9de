package programs.faults;

import static programs.faults.Checks.check;
import static programs.faults.Checks.join;
import static programs.faults.Checks.passThrough;
import static programs.faults.Checks.start;
import static programs.faults.Checks.startWaiter;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;

/** Two million waits are given up under one holder, in a heap too small to keep their nodes. */
public class ManyTimeouts {
  public static void main(String[] args) throws Exception {
    ReentrantLock lock = new ReentrantLock();
    lock.lock();
    // With a patient waiter in front, the others give up inside the queue under either handoff.
    Thread patient = startWaiter(() -> passThrough(lock));
    Checks.Task impatient =
        () -> {
          for (int i = 0; i < 500_000; i++) {
            check(!lock.tryLock(1, TimeUnit.NANOSECONDS), "one owner");
          }
        };
    join(start(impatient), start(impatient), start(impatient), start(impatient));
    check(lock.getQueueLength() == 1, "only the patient waiter is left");
    lock.unlock();
    join(patient, start(() -> passThrough(lock)));
    System.out.println("done");
  }
}
