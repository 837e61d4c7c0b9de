package programs.stress;

import io.queuelock.locks.Algorithm;
import io.queuelock.locks.Handoff;
import io.queuelock.locks.WaitPolicy;
import io.queuelock.locks.internal.handoff.LockSettings;
import io.queuelock.locks.internal.reentrant.ReentrantQueueLock;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.stream.Stream;
import org.openjdk.jcstress.infra.results.LL_Result;

/** A new lock for one sample, of the next algorithm and handoff in turn. */
public final class Subject {
  /** The system property that names a {@link Fault} to add to every lock. */
  public static final String FAULT_PROPERTY = "stress.fault";

  private static final String FAULT = System.getProperty(FAULT_PROPERTY);
  private static final AtomicInteger TURN = new AtomicInteger();
  private static final List<Kind> KINDS =
      Stream.of(Algorithm.values())
          .flatMap(
              algorithm ->
                  Stream.of(Handoff.values())
                      .map(mode -> new Kind(algorithm, mode, label(algorithm, mode))))
          .toList();

  private record Kind(Algorithm algorithm, Handoff handoff, String label) {}

  private final Kind kind = KINDS.get(Math.floorMod(TURN.getAndIncrement(), KINDS.size()));
  private final Queried sound = new Queried(settingsOf(kind));
  final Lock lock;

  Subject() {
    lock = FAULT == null ? sound : new BrokenLock(sound, Fault.valueOf(FAULT));
  }

  /** Returns another lock of this one's kind. */
  Lock newSibling() {
    return new Queried(settingsOf(kind));
  }

  private static final class Queried extends ReentrantQueueLock {
    Queried(LockSettings settings) {
      super(settings);
    }

    boolean isIdle() {
      return holds.count() == 0 && queuedThreads().isEmpty();
    }

    boolean hasWaiters(Condition condition) {
      return holds.hasWaiters((AbstractQueuedSynchronizer.ConditionObject) condition);
    }
  }

  private static LockSettings settingsOf(Kind kind) {
    return new LockSettings(
        kind.algorithm, kind.handoff, WaitPolicy.PARK, LockSettings.DEFAULT_PATIENCE_NANOS);
  }

  public static String label(Algorithm algorithm, Handoff handoff) {
    return (algorithm + "/" + handoff).toLowerCase(Locale.ROOT);
  }

  boolean await(Condition condition, long nanos) throws InterruptedException {
    return lock instanceof BrokenLock broken
        ? broken.await(condition, nanos, TimeUnit.NANOSECONDS)
        : condition.await(nanos, TimeUnit.NANOSECONDS);
  }

  boolean hasWaiters(Condition condition) {
    return sound.hasWaiters(condition);
  }

  /** Whatever else happened, the lock must end free. */
  void report(LL_Result result, String verdict) {
    result.r1 = kind.label;
    result.r2 = isFree() ? verdict : "not free";
  }

  /** The arbiter runs on an actor's thread, where tryLock alone would re-enter a leaked hold. */
  private boolean isFree() {
    if (!sound.isIdle() || !sound.tryLock()) {
      return false;
    }
    sound.unlock();
    return true;
  }
}
