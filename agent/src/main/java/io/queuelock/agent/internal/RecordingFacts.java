package io.queuelock.agent.internal;

import io.queuelock.agent.internal.bridge.QueueLockEvents;
import io.queuelock.agent.internal.bridge.QueueLockHeaders;
import io.queuelock.agent.internal.bridge.QueueLockReadWrite;
import io.queuelock.agent.internal.bridge.QueueLockSwitches;
import io.queuelock.agent.internal.bridge.QueueLockSync;
import io.queuelock.agent.internal.bridge.QueueLockThreadList;
import io.queuelock.agent.internal.bridge.QueueLockThreads;
import io.queuelock.agent.internal.lock.ApplicationLocks;
import io.queuelock.agent.internal.rewrite.RewriteCounts;
import io.queuelock.agent.internal.rewrite.RewrittenClasses;
import io.queuelock.common.internal.options.AgentOptions;
import io.queuelock.common.internal.options.ClassFilter;
import io.queuelock.common.internal.recording.CodeNames;
import io.queuelock.jfr.internal.event.ConfigurationEvent;
import io.queuelock.jfr.internal.record.AgentFacts;
import io.queuelock.jfr.internal.snapshot.TimedWait;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/** Tells recordings about this agent. */
final class RecordingFacts implements AgentFacts {
  private static final int MOST_VIRTUAL_THREADS = 10_000;

  /** As at start-up: only those patterns are in use, and know what they have matched. */
  private final ClassFilter classes;

  private final AtomicReference<AgentOptions> inEffect;
  private final RewriteCounts counts;
  private final RewrittenClasses rewritten;
  private final ApplicationLocks locks;
  private final Logger log;

  RecordingFacts(
      AtomicReference<AgentOptions> inEffect,
      RewriteCounts counts,
      RewrittenClasses rewritten,
      ApplicationLocks locks,
      Logger log) {
    this.locks = locks;
    this.log = log;
    this.rewritten = rewritten;
    this.inEffect = inEffect;
    this.counts = counts;
    classes = options().classes();
  }

  private AgentOptions options() {
    return Objects.requireNonNull(inEffect.get());
  }

  @Override
  public void describe(ConfigurationEvent event) {
    event.version = RecordingFacts.class.getPackage().getImplementationVersion();
    AgentOptions current = options();
    event.options = current.describe();
    event.label = current.label();
    event.configuration = current.describeLive();
    event.unmatchedPatterns = String.join("\n", classes.unmatched());
    event.monitorSites = counts.monitorSites.get();
    event.lockSites = counts.lockSites.get();
    event.classesSkipped = counts.classesSkipped.get();
  }

  @Override
  public @Nullable String switchableSettings() {
    return options().isControlled() ? options().describeLive() : null;
  }

  @Override
  public long addressOfMonitor(Object monitor) {
    return QueueLockHeaders.addressOfMonitor(monitor);
  }

  @Override
  public void warn(String message) {
    log.warn("{}", message);
  }

  @Override
  public void readThreads(Runnable task) {
    QueueLockThreadList.read(task);
  }

  @Override
  public long idOf(Thread thread) {
    return QueueLockThreads.idOf(thread);
  }

  @Override
  public @Nullable Object blockerOf(Thread thread) {
    return QueueLockThreadList.blockerOf(thread);
  }

  @Override
  public @Nullable Thread holderOf(Object blocker, Thread waiter) {
    Thread holder = QueueLockReadWrite.holderAwaitedBy(waiter, blocker);
    return holder == null && blocker instanceof AbstractOwnableSynchronizer synchronizer
        ? QueueLockSync.owner(synchronizer)
        : holder;
  }

  @Override
  public TimedWait.@Nullable Site timedSiteOf(int lockId) {
    return locks.timedSiteOf(lockId);
  }

  @Override
  public @Nullable String fieldAt(String site) {
    return rewritten.fieldAt(site);
  }

  @Override
  public List<Thread> virtualThreads() {
    try {
      return QueueLockThreadList.inContainers(MOST_VIRTUAL_THREADS);
    } catch (ReflectiveOperationException unknownJdk) {
      throw new IllegalStateException(
          "this JDK keeps its virtual threads in another way", unknownJdk);
    }
  }

  @Override
  public void skipFrames(Object eventType, int frames) {
    QueueLockEvents.skipFrames(eventType, frames);
  }

  @Override
  public boolean isOff(String site) {
    return QueueLockSwitches.isOff(QueueLockSwitches.numberOf(CodeNames.methodOf(site)));
  }
}
