package programs.stress;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LL_Result;

/** A reader sees all of the plain writes in a critical section, or none. */
@JCStressTest
@Outcome(id = ".*, (saw all|saw none)", expect = Expect.ACCEPTABLE, desc = "Either went first")
@Outcome(expect = Expect.FORBIDDEN, desc = "A torn view, or the lock is not free")
@State
public class VisibilityStress {
  private final Subject subject = new Subject();
  private final StartLine start = new StartLine();
  private int early;
  private int late;
  private int seen;

  @Actor
  public void writer() {
    start.cross();
    subject.lock.lock();
    early = 1;
    Timing.linger();
    late = 1;
    subject.lock.unlock();
  }

  @Actor
  public void reader() {
    start.cross();
    subject.lock.lock();
    seen = late + early;
    subject.lock.unlock();
  }

  static String verdict(int seen) {
    return switch (seen) {
      case 0 -> "saw none";
      case 2 -> "saw all";
      default -> "saw a part";
    };
  }

  @Arbiter
  public void judge(LL_Result result) {
    subject.report(result, verdict(seen));
  }
}
