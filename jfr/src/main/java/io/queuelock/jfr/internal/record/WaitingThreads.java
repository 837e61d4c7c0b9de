package io.queuelock.jfr.internal.record;

import io.queuelock.jfr.internal.event.WaitingEvent;
import io.queuelock.jfr.internal.record.ThreadFacts.Sleep;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Writes an event for each thread that has waited long and is still waiting, with its holder. */
final class WaitingThreads {
  private static final long LONG_WAIT_NANOS = 500_000_000;
  private static final int EVENTS_PER_SITE = 64;

  private final AgentFacts agent;
  private final UncountedWaits uncounted = new UncountedWaits();

  /** By thread id. A frame is looked up once, and kept for as long as its thread stays involved. */
  private Map<Long, String> frames = Map.of();

  WaitingThreads(AgentFacts agent) {
    this.agent = agent;
  }

  /** {@code openBySite} has each site's counted waits, oldest first. */
  void write(List<List<JfrMeasurement>> openBySite, long now, long sinceLastLook) {
    if (!new WaitingEvent().isEnabled()) {
      return;
    }
    Set<Thread> counted = Collections.newSetFromMap(new IdentityHashMap<>());
    List<WaitingEvent> events = new ArrayList<>();
    for (List<JfrMeasurement> open : openBySite) {
      open.forEach(wait -> counted.add(wait.thread));
      events.addAll(describe(open, now));
    }
    for (Map.Entry<Long, UncountedWaits.Wait> entry :
        uncounted.look(counted, now, sinceLastLook).entrySet()) {
      if (now - entry.getValue().seenAt() >= LONG_WAIT_NANOS) {
        events.add(describe(entry.getKey(), entry.getValue(), now));
      }
    }
    lookUpFrames(events);
    for (WaitingEvent event : events) {
      event.site = event.counted ? event.site : frames.get(event.waiterId);
      event.holderFrame = frames.get(event.holderId);
      event.commit();
    }
  }

  private List<WaitingEvent> describe(List<JfrMeasurement> open, long now) {
    List<JfrMeasurement> waits =
        open.stream()
            .filter(it -> now - it.beganAt >= LONG_WAIT_NANOS)
            .limit(EVENTS_PER_SITE)
            .toList();
    Map<Integer, Sleep> byMonitor = sleepsByMonitor(waits);
    List<WaitingEvent> events = new ArrayList<>();
    for (JfrMeasurement wait : waits) {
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
      Thread holder = event.onMonitor ? null : agent.holderAwaitedBy(wait.thread);
      Sleep sleep = byMonitor.get(wait.lockId);
      if (holder != null) {
        event.holder = holder.getName();
        event.holderId = holder.getId();
      } else if (sleep != null) {
        event.holder = sleep.holder();
        event.holderId = sleep.holderId();
      }
      events.add(event);
    }
    return events;
  }

  /** Of the threads in a gate's queue only the head is on the monitor, and knows its holder. */
  private static Map<Integer, Sleep> sleepsByMonitor(List<JfrMeasurement> waits) {
    List<Long> ids =
        waits.stream().filter(it -> it.site.isMonitor).map(it -> it.thread.getId()).toList();
    Map<Integer, Sleep> byMonitor = new HashMap<>();
    ThreadFacts jvm = ids.isEmpty() ? null : ThreadFacts.INSTANCE;
    if (jvm != null) {
      jvm.sleepsOf(ids).values().forEach(sleep -> byMonitor.put(sleep.lockId(), sleep));
    }
    return byMonitor;
  }

  private static WaitingEvent describe(long threadId, UncountedWaits.Wait wait, long now) {
    WaitingEvent event = new WaitingEvent();
    event.lockClassName = wait.sleep().lockClassName();
    event.onMonitor = wait.sleep().onMonitor();
    event.waiter = wait.waiter();
    event.waiterId = threadId;
    event.waitTime = now - wait.beganAt();
    event.holder = wait.sleep().holder();
    event.holderId = wait.sleep().holderId();
    return event;
  }

  private void lookUpFrames(List<WaitingEvent> events) {
    Set<Long> wanted = new HashSet<>();
    for (WaitingEvent event : events) {
      wanted.add(event.holderId);
      wanted.add(event.counted ? 0 : event.waiterId);
    }
    wanted.remove(0L);
    Map<Long, String> kept = new HashMap<>(frames);
    kept.keySet().retainAll(wanted);
    wanted.removeAll(kept.keySet());
    ThreadFacts jvm = wanted.isEmpty() ? null : ThreadFacts.INSTANCE;
    if (jvm != null) {
      // The JVM has no frames for a virtual thread or a dead one, and must not be asked again.
      wanted.forEach(id -> kept.put(id, ""));
      kept.putAll(jvm.framesOf(wanted));
    }
    frames = kept;
  }
}
