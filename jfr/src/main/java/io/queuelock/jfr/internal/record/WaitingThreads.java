package io.queuelock.jfr.internal.record;

import io.queuelock.jfr.internal.event.HolderSampleEvent;
import io.queuelock.jfr.internal.event.VirtualWaitsEvent;
import io.queuelock.jfr.internal.event.WaitingEvent;
import io.queuelock.jfr.internal.measure.Daemons;
import io.queuelock.jfr.internal.record.ThreadFacts.Sleep;
import io.queuelock.jfr.internal.record.ThreadFacts.Stack;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Looks at the threads that wait. It writes an event for each that has waited long, with its
 * holder, and has holders and virtual threads sampled. A look stops the JVM once if a thread waits
 * for a holder or needs its stack read, and otherwise not at all.
 */
final class WaitingThreads {
  static final long LONG_WAIT_NANOS = 500_000_000;
  private static final int EVENTS_PER_SITE = 64;

  private final AgentFacts agent;
  private final @Nullable ThreadFacts jvm = ThreadFacts.INSTANCE;
  private final IdleBlockers idle = new IdleBlockers();
  private final UncountedWaits uncounted = new UncountedWaits(idle);
  private final @Nullable InitializerWaits initializers =
      jvm == null ? null : new InitializerWaits(jvm);

  /** By thread id. A frame is looked up once, and kept for as long as its thread is a holder. */
  private Map<Long, String> holderFrames = Map.of();

  WaitingThreads(AgentFacts agent) {
    this.agent = agent;
  }

  /** {@code openBySite} has each site's counted waits, oldest first. */
  void write(List<List<JfrMeasurement>> openBySite, long now, long sinceLastLook) {
    if (!new WaitingEvent().isEnabled()) {
      return;
    }
    Map<Long, JfrMeasurement> counted = new HashMap<>();
    openBySite.forEach(open -> open.forEach(wait -> counted.put(wait.thread.getId(), wait)));
    List<Thread> platform = Daemons.allThreads();
    writePlatformThreads(platform, openBySite, counted, now, sinceLastLook);
    if (initializers != null) {
      initializers.look(platform, now, sinceLastLook).forEach(WaitingEvent::commit);
    }
    if (sinceLastLook > 0
        && new VirtualWaitsEvent().isEnabled()
        && platform.stream().anyMatch(Daemons::isCarrier)) {
      List<Thread> virtual =
          agent.virtualThreads().stream().filter(it -> !counted.containsKey(it.getId())).toList();
      VirtualWaits.write(virtual, idle, sinceLastLook);
    }
  }

  private void writePlatformThreads(
      List<Thread> platform,
      List<List<JfrMeasurement>> openBySite,
      Map<Long, JfrMeasurement> counted,
      long now,
      long sinceLastLook) {
    List<Thread> others =
        platform.stream()
            .filter(it -> idle.mayBeHeldUp(it) && !counted.containsKey(it.getId()))
            .toList();
    Set<Long> waiters = new HashSet<>();
    others.forEach(thread -> waiters.add(thread.getId()));
    openBySite.forEach(
        open ->
            open.stream().limit(EVENTS_PER_SITE).forEach(wait -> waiters.add(wait.thread.getId())));
    Map<Long, Sleep> sleeps = jvm == null ? Map.of() : jvm.sleepsOf(waiters);

    List<WaitingEvent> events = new ArrayList<>();
    openBySite.forEach(open -> events.addAll(describe(open, sleeps, now)));
    HolderSamples samples =
        new HolderSamples(new HolderSampleEvent().isEnabled() ? sleeps : Map.of());
    Set<Long> wanted = new HashSet<>(samples.threadIds());
    List<Long> unread = uncounted.look(others, sleeps, now, sinceLastLook);
    wanted.addAll(unread);
    Stream.concat(
            events.stream().map(event -> event.holderId),
            others.stream()
                .filter(thread -> uncounted.isLong(thread, now))
                .map(thread -> holderIdOf(thread, sleeps)))
        .filter(id -> id != 0 && !holderFrames.containsKey(id))
        .forEach(wanted::add);
    Map<Long, Stack> stacks = jvm == null ? Map.of() : jvm.stacksOf(wanted);

    samples.write(stacks, counted);
    uncounted
        .describe(sleeps, stacks, now)
        .forEach(
            (thread, event) -> {
              nameHolder(event, thread);
              events.add(event);
            });
    commit(events, stacks);
  }

  private long holderIdOf(Thread waiter, Map<Long, Sleep> sleeps) {
    Thread holder = agent.holderAwaitedBy(waiter);
    Sleep sleep = sleeps.get(waiter.getId());
    return holder != null ? holder.getId() : sleep == null ? 0 : sleep.holderId();
  }

  private void nameHolder(WaitingEvent event, Thread waiter) {
    Thread holder = event.onMonitor ? null : agent.holderAwaitedBy(waiter);
    if (holder != null) {
      event.holder = holder.getName();
      event.holderId = holder.getId();
    }
  }

  private void commit(List<WaitingEvent> events, Map<Long, Stack> stacks) {
    Map<Long, String> frames = new HashMap<>();
    for (WaitingEvent event : events) {
      // The JVM has no frames for a virtual thread or a dead one, and must not be asked again.
      event.holderFrame =
          holderFrames.getOrDefault(
              event.holderId, stacks.getOrDefault(event.holderId, Stack.NONE).site());
      frames.put(event.holderId, event.holderFrame);
      event.commit();
    }
    holderFrames = frames;
  }

  private List<WaitingEvent> describe(
      List<JfrMeasurement> open, Map<Long, Sleep> sleeps, long now) {
    List<JfrMeasurement> waits = open.stream().limit(EVENTS_PER_SITE).toList();
    // Of the threads in a gate's queue only the head is on the monitor, and knows its holder.
    Map<Integer, Sleep> byMonitor = new HashMap<>();
    waits.stream()
        .map(wait -> sleeps.get(wait.thread.getId()))
        .filter(Objects::nonNull)
        .forEach(sleep -> byMonitor.put(sleep.lockId(), sleep));
    List<WaitingEvent> events = new ArrayList<>();
    for (JfrMeasurement wait :
        waits.stream().filter(it -> now - it.beganAt >= LONG_WAIT_NANOS).toList()) {
      WaitingEvent event = new WaitingEvent();
      event.site = wait.site.site;
      event.user = wait.site.user;
      event.lockClassName = wait.lockClass.getName();
      event.onMonitor = wait.site.isMonitor;
      event.waiter = wait.thread.getName();
      event.waiterId = wait.thread.getId();
      event.waitTime = now - wait.beganAt;
      event.counted = true;
      event.waiting = open.size();
      Sleep sleep = byMonitor.get(wait.lockId);
      if (sleep != null) {
        event.holder = sleep.holder();
        event.holderId = sleep.holderId();
      }
      nameHolder(event, wait.thread);
      events.add(event);
    }
    return events;
  }
}
