package programs.stress;

import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LL_Result;
import programs.RandomSwitches;

/** The JDK's locks under the agent, with waits that time out, while its settings are switched. */
@JCStressTest
@Outcome(id = ".*, counted", expect = Expect.ACCEPTABLE, desc = "As without the agent")
@Outcome(expect = Expect.FORBIDDEN, desc = "Two owners, or the lock is not free")
@State
public class SlowPathStress {
  public static final List<String> LABELS = List.of("unfair", "fair", "read-write", "semaphore");
  private static final AtomicInteger TURN = new AtomicInteger();

  /** This is apart, so that only forks start it. It fails without the agent. */
  private static final class Switching {
    static final AtomicLong SWITCHES = RandomSwitches.start(System.nanoTime());
  }

  private final String label = LABELS.get(Math.floorMod(TURN.getAndIncrement(), LABELS.size()));
  private final ReentrantLock lock = new ReentrantLock(label.equals("fair"));
  private final ReentrantReadWriteLock readWrite = new ReentrantReadWriteLock(true);
  private final Semaphore permits = new Semaphore(2, true);
  private final StartLine start = new StartLine();
  private int count;

  @Actor
  public void first() {
    play(true);
  }

  /** It takes the read lock, or one permit, which must still exclude the other actor. */
  @Actor
  public void second() {
    play(false);
  }

  private void play(boolean takesAll) {
    start.cross();
    try {
      for (int round = 0; round < 2; round++) {
        if (label.equals("semaphore")) {
          addWith(takesAll ? 2 : 1);
        } else {
          addUnder(
              !label.equals("read-write")
                  ? lock
                  : takesAll ? readWrite.writeLock() : readWrite.readLock());
        }
      }
    } catch (InterruptedException unexpected) {
      throw new IllegalStateException(unexpected);
    }
  }

  private void addWith(int wanted) throws InterruptedException {
    if (Timing.oneIn(2)
        || !permits.tryAcquire(wanted, Timing.below(Timing.scale()), TimeUnit.NANOSECONDS)) {
      permits.acquire(wanted);
    }
    add();
    permits.release(wanted);
  }

  private void addUnder(Lock wanted) throws InterruptedException {
    if (Timing.oneIn(2) || !wanted.tryLock(Timing.below(Timing.scale()), TimeUnit.NANOSECONDS)) {
      wanted.lock();
    }
    add();
    wanted.unlock();
  }

  private void add() {
    int before = count;
    Timing.linger();
    count = before + 1;
  }

  @Arbiter
  public void judge(LL_Result result) {
    boolean free =
        !lock.isLocked()
            && !lock.hasQueuedThreads()
            && !readWrite.isWriteLocked()
            && readWrite.getReadLockCount() == 0
            && permits.availablePermits() == 2;
    result.r1 = label;
    result.r2 =
        Switching.SWITCHES.get() == 0
            ? "no switches"
            : !free ? "not free" : count == 4 ? "counted" : "lost update";
  }
}
