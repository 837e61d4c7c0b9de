package io.queuelock.agent.internal.tuner;

import io.queuelock.agent.internal.bridge.QueueLockSwitches;
import io.queuelock.agent.internal.bridge.QueueLockThreadList;
import io.queuelock.agent.internal.gate.Gate;
import io.queuelock.agent.internal.gate.Monitors;
import io.queuelock.agent.internal.gate.SiteCounts;
import io.queuelock.agent.internal.log.FirstFailure;
import io.queuelock.jfr.internal.measure.Daemons;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/**
 * Decides which sites are on, and which monitors have a queue. The application's threads only
 * count, and follow. This class gathers the counts and applies the decisions, which {@link
 * SiteState} and {@link MonitorState} make.
 *
 * <p>The decisions do not depend on the algorithm, so a switch of settings flips nothing and
 * forgets nothing. Only settings that always queue put every site on, and keep it so for a while
 * after.
 */
public final class Tuner implements Runnable {
  private static final long TICK_MILLIS = 50;
  private static final long IDLE_MILLIS = 500;

  /**
   * The tuner remembers a decision for this long, so that it outlasts the other arms of an A/B
   * test.
   */
  private static final long MEMORY_NANOS = 60_000_000_000L;

  /** An idle gate with no queue goes after this long. */
  private static final long IDLE_NANOS = 2_000_000_000;

  private static final int MOST_LISTED = 20;

  /** A monitor's state, its gate's counts at the last tick, and when it was last in use. */
  private record Tuned(MonitorState state, long entries, long sleptNanos, long usedAt) {}

  private final Monitors monitors;
  private final boolean maySwitch;
  private final @Nullable Consumer<String> blockedIn;
  private final Logger log;
  private final FirstFailure failures;

  // This object's monitor guards the rest.
  private final SiteState[] sites = new SiteState[QueueLockSwitches.count()];
  private Map<Gate, Tuned> gates = Map.of();
  private @Nullable BlockedThreads blocked;
  private final Set<Integer> sitesOff = new TreeSet<>();
  private long tick;
  private long tickedAt = System.nanoTime();

  private long allOnUntil = tickedAt;

  /**
   * @param maySwitch whether settings with no queue may be followed by others
   * @param blockedIn hears of each class in which threads stay blocked. It is null unless the agent
   *     was attached, and so has not rewritten every class.
   */
  public Tuner(
      Monitors monitors, boolean maySwitch, @Nullable Consumer<String> blockedIn, Logger log) {
    this.blockedIn = blockedIn;
    this.maySwitch = maySwitch;
    this.monitors = monitors;
    this.log = log;
    failures =
        new FirstFailure(
            log,
            "The tuner failed, and keeps trying. Sites may lack their queues; queue=always gives them.");
    Arrays.fill(sites, SiteState.On.NEW);
  }

  /** Initialises the classes of a tick, which a full heap would otherwise break for good. */
  public void warmUp() {
    MonitorState.NEW.next(new MonitorState.Counts(0, 1, 0, 0, false), 0);
    SiteState.On.NEW.afterTick(new SiteCounts.Drained(0, 0, 0, 0), 1, 0);
    QueueLockThreadList.isBlocked(Thread.currentThread());
  }

  public void start() {
    Daemons.start("queuelock-tuner", this);
  }

  @Override
  public void run() {
    while (true) {
      try {
        Daemons.pause(TICK_MILLIS);
        if (!tick(System.nanoTime())) {
          idle();
        }
      } catch (ReflectiveOperationException | RuntimeException | Error failed) {
        failures.report(failed);
      }
    }
  }

  /** A JVM in which no site is entered needs only the samples of blocked threads. */
  private void idle() throws ReflectiveOperationException {
    while (!monitors.sites.hasCounts()) {
      monitors.sites.awaitEntry(IDLE_MILLIS);
      sampleIfDue(System.nanoTime());
    }
    synchronized (this) {
      tickedAt = System.nanoTime();
    }
  }

  /** Returns whether there was anything to tune. */
  private boolean tick(long now) throws ReflectiveOperationException {
    Throwable error = monitors.errors.takeFirst();
    if (error != null) {
      log.warn(
          "A gate's queue failed, and a thread went straight to its monitor. status counts such errors; lock=jdk avoids them.",
          error);
    }
    sampleIfDue(now);
    synchronized (this) {
      long nanos = Math.max(1, now - tickedAt);
      tickedAt = now;
      boolean entered = monitors.sites.hasCounts();
      settingsChanged();
      tuneGates(nanos, now);
      tuneSites(nanos, now);
      tick++;
      return entered || !gates.isEmpty();
    }
  }

  /** Puts every site on at once, if the settings in effect always queue. */
  public synchronized void settingsChanged() {
    if (monitors.queuesAlways()) {
      allOnUntil = System.nanoTime() + MEMORY_NANOS;
      for (int number : List.copyOf(sitesOff)) {
        set(number, SiteState.On.NEW);
      }
    }
  }

  private void tuneGates(long nanos, long now) {
    Map<Gate, Tuned> next = new LinkedHashMap<>();
    for (Gate gate : monitors.gates.all()) {
      Tuned last = gates.get(gate);
      next.put(
          gate,
          tune(gate, last == null ? new Tuned(MonitorState.NEW, 0, 0, now) : last, nanos, now));
    }
    gates = next;
  }

  private Tuned tune(Gate gate, Tuned last, long nanos, long now) {
    long entries = gate.entries() - last.entries;
    long slept = gate.sleptNanos() - last.sleptNanos;
    boolean always = monitors.queuesAlways();
    long usedAt = entries > 0 || slept > 0 || always || gate.isInUse() ? now : last.usedAt;
    MonitorState state = last.state;
    boolean canQueue = monitors.queuesAt(gate.site());
    if (now - usedAt > (state.needsSites() ? MEMORY_NANOS : IDLE_NANOS)) {
      gate.clear();
    } else if (canQueue || maySwitch) {
      long waited = gate.hasQueuedThreads() ? Math.max(slept, nanos) : slept;
      state =
          state.next(
              new MonitorState.Counts(tick, nanos, entries, waited, canQueue && !always), now);
    }
    gate.follow(always || state.hasQueueIn(tick + 1), state.needsSites());
    if (state.phase() != last.state.phase()) {
      log.debug("A monitor at {} is {}", gate.site(), state.phase());
    }
    return new Tuned(state, last.entries + entries, last.sleptNanos + slept, usedAt);
  }

  private void tuneSites(long nanos, long now) {
    for (SiteCounts.Drained counts : monitors.sites.drain()) {
      int number = counts.number();
      SiteState next = sites[number].afterTick(counts, nanos, now);
      if (now - allOnUntil >= 0) {
        set(number, next);
        if (next.isWorthInlining(counts, nanos)) {
          QueueLockSwitches.inline(number);
        }
      }
    }
  }

  private synchronized void sampleIfDue(long now) throws ReflectiveOperationException {
    if (sitesOff.isEmpty() && blockedIn == null) {
      return;
    }
    if (blocked == null) {
      blocked = new BlockedThreads();
    }
    if (!blocked.isDue(now)) {
      return;
    }
    Map<Integer, Integer> bySwitch = new HashMap<>();
    for (BlockedThreads.Place place : blocked.sample(now)) {
      bySwitch.merge(place.switchNumber(), 1, Integer::sum);
      if (blockedIn != null) {
        blockedIn.accept(place.className());
      }
    }
    for (int number : List.copyOf(sitesOff)) {
      set(number, sites[number].afterSample(bySwitch.getOrDefault(number, 0), now));
    }
  }

  private void set(int number, SiteState next) {
    boolean on = next instanceof SiteState.On;
    sites[number] = next;
    if (on ? sitesOff.remove(number) : sitesOff.add(number)) {
      if (on) {
        monitors.sites.noteWaking(number);
      }
      QueueLockSwitches.flip(number, on);
      log.debug("The site {} is {}", monitors.sites.nameOf(number), on ? "on" : "off");
    }
  }

  /** Says which sites have a queue now, and why others have none. */
  public synchronized List<String> describe() {
    Map<String, String> bySite = new LinkedHashMap<>();
    for (Map.Entry<Gate, Tuned> each : gates.entrySet()) {
      Tuned tuned = each.getValue();
      String site = each.getKey().site();
      if (tuned.state.needsSites() || (monitors.queuesAlways() && tuned.sleptNanos > 0)) {
        bySite.put(site, monitors.queuesAt(site) ? "has a queue" : "no queue: its lock is jdk");
      } else if (tuned.state.phase() == MonitorState.Phase.RESTING) {
        bySite.putIfAbsent(site, "no queue: it was slower with one");
      }
    }
    for (int number : sitesOff) {
      if (sites[number] instanceof SiteState.Off off) {
        bySite.put(
            monitors.sites.nameOf(number),
            off.rests() == 0
                ? "off: it is busy, and no thread sleeps there"
                : "off: it is busy, and a queue did not help");
      }
    }
    List<String> lines = new ArrayList<>();
    bySite.entrySet().stream()
        .limit(MOST_LISTED)
        .forEach(site -> lines.add("site " + site.getKey() + ": " + site.getValue()));
    if (bySite.size() > MOST_LISTED) {
      lines.add("sites not listed: " + (bySite.size() - MOST_LISTED));
    }
    lines.add("other monitors: no queue: threads seldom sleep there");
    if (monitors.errors.count() > 0) {
      lines.add("errors in gates: " + monitors.errors.count());
    }
    return lines;
  }
}
