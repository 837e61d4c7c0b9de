package io.queuelock.cli.internal.events;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One thread, as a thread dump in any format describes it. */
final class DumpedThread {
  final long id;
  final String name;
  final List<StackTraceElement> frames = new ArrayList<>();

  /** The monitors and synchronizers that it is said to have. */
  final Set<Long> locked = new LinkedHashSet<>();

  String state = "";
  String cpuTime = "";
  boolean isVirtual;
  boolean isCarrier;

  /** The object that it is blocked, parked or waiting on; 0 if the dump does not say. */
  long lockId;

  String lockClass = "";

  /** The class whose initialization it waits for, or empty. */
  String initialized = "";

  /** The name of the thread that the JVM's own list of deadlocks says it waits for. */
  @Nullable String heldBy;

  DumpedThread(long id, String name) {
    this.id = id;
    this.name = name;
  }

  /** A thread in {@code Object.wait} is shown with the monitor that it gave up. */
  boolean holds(long lock) {
    return locked.contains(lock) && lockId != lock;
  }

  boolean holdsUp(DumpedThread waiter) {
    if (!waiter.initialized.isEmpty()) {
      return frames.stream()
          .anyMatch(
              it ->
                  it.getMethodName().equals("<clinit>")
                      && it.getClassName().equals(waiter.initialized));
    }
    return holds(waiter.lockId) || name.equals(waiter.heldBy);
  }

  boolean servesVirtualThreads() {
    return name.startsWith("VirtualThread-un")
        || isCarrier
        || frames.stream().anyMatch(it -> it.getClassName().equals("jdk.internal.vm.Continuation"));
  }
}
