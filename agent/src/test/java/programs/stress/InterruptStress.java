package programs.stress;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LL_Result;

/** The holder releases just before or just after it interrupts the waiter. */
@JCStressTest
@Outcome(id = ".*, (granted|interrupted)", expect = Expect.ACCEPTABLE, desc = "Either came first")
@Outcome(expect = Expect.FORBIDDEN, desc = "Two owners, or a lost grant or interrupt")
@State
public class InterruptStress {
  private final Subject subject = new Subject();
  private final StartLine start = new StartLine();
  private final Interruption interruption = new Interruption();
  private boolean holderInside;
  private String verdict;

  @Actor
  public void holder() {
    subject.lock.lock();
    holderInside = true;
    start.cross();
    Timing.pause(Timing.below(Timing.scale()));
    if (Timing.oneIn(2)) {
      interruption.send();
      Timing.linger();
      release();
    } else {
      release();
      Timing.linger();
      interruption.send();
    }
  }

  private void release() {
    holderInside = false;
    subject.lock.unlock();
  }

  @Actor
  public void waiter() {
    interruption.aimAtCaller();
    start.cross();
    boolean caught = false;
    try {
      subject.lock.lockInterruptibly();
    } catch (InterruptedException expected) {
      caught = true;
    }
    boolean overlapped = false;
    if (!caught || Timing.oneIn(2)) {
      if (caught) {
        // Queues behind the place that it has just abandoned.
        subject.lock.lock();
      }
      overlapped = holderInside;
      subject.lock.unlock();
    }
    String settled = interruption.settle(caught, "granted");
    verdict = overlapped ? "two owners" : settled;
  }

  @Arbiter
  public void judge(LL_Result result) {
    subject.report(result, verdict);
  }
}
