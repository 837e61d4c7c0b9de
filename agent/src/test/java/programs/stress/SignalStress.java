package programs.stress;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.Condition;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LL_Result;

/** One signal races a timeout. If the timed waiter times out, the waiter behind it must wake. */
@JCStressTest
@Outcome(
    id = ".*, (signalled|passed on)",
    expect = Expect.ACCEPTABLE,
    desc = "One waiter took the signal")
@Outcome(expect = Expect.FORBIDDEN, desc = "A lost signal, or the lock is not free")
@State
public class SignalStress {
  /** Not an actor, because jcstress skips a test that has more actors than there are cores. */
  private static final Executor BYSTANDER =
      Executors.newSingleThreadExecutor(
          task -> {
            Thread thread = new Thread(task, "bystander");
            thread.setDaemon(true);
            return thread;
          });

  private final Subject subject = new Subject();
  private final Condition condition = subject.lock.newCondition();
  private final StartLine start = new StartLine();
  private final long scale = Math.max(Timing.scale(), 1 << 16);
  private volatile boolean bystanderWaits;
  private volatile boolean signalSent;
  private String verdict;

  @Actor
  public void timedWaiter() {
    start.cross();
    subject.lock.lock();
    CompletableFuture<Void> bystander = CompletableFuture.runAsync(this::standBy, BYSTANDER);
    boolean signalled;
    try {
      signalled = subject.await(condition, Timing.below(scale));
    } catch (InterruptedException unexpected) {
      throw new IllegalStateException(unexpected);
    }
    subject.lock.unlock();

    Timing.until(() -> signalSent);
    subject.lock.lock();
    boolean bystanderLeft = !subject.hasWaiters(condition);
    if (signalled) {
      verdict = bystanderLeft ? "woke both" : "signalled";
    } else {
      verdict = bystanderLeft ? "passed on" : "lost signal";
    }
    if (!bystanderLeft) {
      condition.signal();
    }
    subject.lock.unlock();
    bystander.join();
  }

  private void standBy() {
    subject.lock.lock();
    bystanderWaits = true;
    condition.awaitUninterruptibly();
    subject.lock.unlock();
  }

  @Actor
  public void signaller() {
    start.cross();
    Timing.until(() -> bystanderWaits);
    Timing.pause(Timing.below(scale));
    subject.lock.lock();
    condition.signal();
    Timing.linger();
    subject.lock.unlock();
    signalSent = true;
  }

  @Arbiter
  public void judge(LL_Result result) {
    subject.report(result, verdict);
  }
}
