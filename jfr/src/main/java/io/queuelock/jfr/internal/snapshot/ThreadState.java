package io.queuelock.jfr.internal.snapshot;

import io.queuelock.common.internal.recording.CodeNames;
import io.queuelock.common.internal.recording.WaitKinds;
import io.queuelock.jfr.internal.event.SnapshotThreadEvent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One thread at one moment. Only the thread that takes snapshots uses it. */
final class ThreadState {
  static final String NATIVE = "NATIVE";

  final Thread thread;
  final long id;
  final boolean isVirtual;

  /** The name of a {@link Thread.State}, or {@link #NATIVE}. */
  String state = "";

  String lockClassName = "";

  /** The identity hash code of what it waits for, or 0. */
  int lockId;

  long ownerId = SnapshotThreadEvent.UNKNOWN_OWNER;

  @Nullable String ownerName;

  /** Stays the same for as long as the thread stands still. */
  long progress;

  /** For how long it has stood still. */
  long waitNanos;

  @Nullable TimedWait timed;

  /** The site whose statistics hold the waits for this thread's lock, if one does. */
  TimedWait.@Nullable Site site;

  /** Whether it was ever found waiting for a lock. */
  boolean usesLocks;

  /** How many threads it stands for in the sample. */
  double weight = 1;

  /** Top first, and empty until the thread is sampled. */
  List<StackTraceElement> stack = List.of();

  ThreadState(Thread thread, long id, boolean isVirtual) {
    this.thread = thread;
    this.id = id;
    this.isVirtual = isVirtual;
  }

  boolean is(Thread.State wanted) {
    return state.equals(wanted.name());
  }

  /** Tells that the JVM shows it waiting for a monitor, or for one of the JDK's locks. */
  boolean showsLock() {
    return is(Thread.State.BLOCKED) || WaitKinds.ofBlocker(lockClassName) != null;
  }

  boolean waitsForLock() {
    return timed != null || site != null || showsLock();
  }

  /** Tells that the agent's code stands between the application and the top of the stack. */
  boolean isInAgent() {
    return stack.stream()
        .map(StackTraceElement::getClassName)
        .takeWhile(name -> !CodeNames.isApplication(name))
        .anyMatch(CodeNames::isAgent);
  }
}
