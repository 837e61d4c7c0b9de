package programs.stress;

import java.lang.reflect.Field;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LL_Result;

/** Nodes pass between two nested locks, while waits are given up and thread locals are erased. */
@JCStressTest
@Outcome(id = ".*, counted", expect = Expect.ACCEPTABLE, desc = "No update is lost")
@Outcome(expect = Expect.FORBIDDEN, desc = "Two owners, or the lock is not free")
@State
public class NodeStress {
  private static final int ROUNDS = 3;
  private static final List<ThreadLocal<?>> SPARES =
      List.of(spareOf("ClhLock"), spareOf("McsLock"));

  private final Subject subject = new Subject();
  private final Lock inner = subject.newSibling();
  private final StartLine start = new StartLine();
  private int count;

  @Actor
  public void first() {
    play();
  }

  @Actor
  public void second() {
    play();
  }

  private void play() {
    start.cross();
    for (int round = 0; round < ROUNDS; round++) {
      boolean nested = Timing.oneIn(2);
      if (nested) {
        take(subject.lock);
      }
      take(inner);
      int before = count;
      if (Timing.oneIn(8)) {
        SPARES.forEach(ThreadLocal::remove);
      }
      Timing.linger();
      count = before + 1;
      inner.unlock();
      if (nested) {
        subject.lock.unlock();
      }
    }
  }

  private static void take(Lock lock) {
    try {
      if (Timing.oneIn(2) || !lock.tryLock(Timing.below(Timing.scale()), TimeUnit.NANOSECONDS)) {
        lock.lock();
      }
    } catch (InterruptedException unexpected) {
      throw new IllegalStateException(unexpected);
    }
  }

  private static ThreadLocal<?> spareOf(String lock) {
    try {
      Field field =
          Class.forName("io.queuelock.locks.internal.algorithm." + lock).getDeclaredField("SPARE");
      field.setAccessible(true);
      return (ThreadLocal<?>) field.get(null);
    } catch (ReflectiveOperationException missing) {
      throw new IllegalStateException(missing);
    }
  }

  @Arbiter
  public void judge(LL_Result result) {
    subject.report(result, count == 2 * ROUNDS ? "counted" : "lost update");
  }
}
