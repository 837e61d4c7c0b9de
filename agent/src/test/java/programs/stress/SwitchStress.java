package programs.stress;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LL_Result;

/** Both threads switch the settings, while one waits, gives up, and awaits the other's signal. */
@JCStressTest
@Outcome(id = ".*, counted", expect = Expect.ACCEPTABLE, desc = "Every update and signal arrived")
@Outcome(expect = Expect.FORBIDDEN, desc = "A lost update, or the lock is not free")
@State
public class SwitchStress {
  private final Subject subject = new Subject(true);
  private final Condition condition = subject.lock.newCondition();
  private final StartLine start = new StartLine();
  private int count;
  private boolean signalled;

  @Actor
  public void waiter() {
    start.cross();
    try {
      if (!subject.lock.tryLock(Timing.below(Timing.scale()), TimeUnit.NANOSECONDS)) {
        subject.switchAtRandom();
        subject.lock.lock();
      }
      add();
      subject.await(condition, Timing.below(Timing.scale()));
    } catch (InterruptedException unexpected) {
      throw new IllegalStateException(unexpected);
    }
    while (!signalled) {
      condition.awaitUninterruptibly();
    }
    add();
    subject.lock.unlock();
  }

  @Actor
  public void signaller() {
    start.cross();
    subject.lock.lock();
    add();
    subject.lock.unlock();
    subject.switchAtRandom();
    subject.lock.lock();
    add();
    signalled = true;
    condition.signal();
    subject.switchAtRandom();
    subject.lock.unlock();
  }

  private void add() {
    int before = count;
    subject.switchAtRandom();
    Timing.linger();
    count = before + 1;
  }

  @Arbiter
  public void judge(LL_Result result) {
    subject.report(result, count == 4 ? "counted" : "lost update");
  }
}
