package programs.stress;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LL_Result;

/** Two threads each add to a plain counter twice, so a releaser also races its successor. */
@JCStressTest
@Outcome(id = ".*, (counted)", expect = Expect.ACCEPTABLE, desc = "No update is lost")
@Outcome(expect = Expect.FORBIDDEN, desc = "Two owners, or the lock is not free")
@State
public class ExclusionStress {
  private final Subject subject = new Subject();
  private final StartLine start = new StartLine();
  private int count;

  @Actor
  public void first() {
    start.cross();
    add();
    add();
  }

  @Actor
  public void second() {
    start.cross();
    add();
    add();
  }

  private void add() {
    subject.lock.lock();
    int before = count;
    Timing.linger();
    count = before + 1;
    subject.lock.unlock();
  }

  @Arbiter
  public void judge(LL_Result result) {
    subject.report(result, count == 4 ? "counted" : "lost update");
  }
}
