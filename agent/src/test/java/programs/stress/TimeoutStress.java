package programs.stress;

import java.util.concurrent.TimeUnit;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LL_Result;

/** The holder releases at about the moment when a timed waiter gives up. */
@JCStressTest
@Outcome(id = ".*, (granted|timed out)", expect = Expect.ACCEPTABLE, desc = "Either came first")
@Outcome(expect = Expect.FORBIDDEN, desc = "Two owners, or a lost grant")
@State
public class TimeoutStress {
  private final Subject subject = new Subject();
  private final StartLine start = new StartLine();
  private final long scale = Timing.scale();
  private boolean holderInside;
  private String verdict;

  @Actor
  public void holder() {
    subject.lock.lock();
    holderInside = true;
    start.cross();
    Timing.pause(Timing.below(scale));
    holderInside = false;
    subject.lock.unlock();
  }

  @Actor
  public void waiter() {
    start.cross();
    try {
      if (subject.lock.tryLock(Timing.below(scale), TimeUnit.NANOSECONDS)) {
        leave("granted");
      } else if (Timing.oneIn(2)) {
        // Queues behind the place that it has just abandoned.
        subject.lock.lock();
        leave("timed out");
      } else {
        verdict = "timed out";
      }
    } catch (InterruptedException unexpected) {
      verdict = "stray interrupt";
    }
  }

  private void leave(String how) {
    verdict = holderInside ? "two owners" : how;
    subject.lock.unlock();
  }

  @Arbiter
  public void judge(LL_Result result) {
    subject.report(result, verdict);
  }
}
