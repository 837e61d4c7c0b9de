package io.queuelock.cli.internal.events;

import io.queuelock.cli.internal.events.Observation.Crowd;
import io.queuelock.cli.internal.events.StillWaiting.Holder;
import io.queuelock.cli.internal.events.ThreadSample.Awaited;
import io.queuelock.common.internal.recording.CodeNames;
import io.queuelock.common.internal.recording.WaitKinds;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Who waits for whom in one snapshot. Every source of snapshots is judged here. */
final class WaitGraph {
  /** A runnable thread that has used no CPU for this long is not just waiting for a core. */
  private static final long STALL_NANOS = 200_000_000;

  /**
   * A snapshot that came late stands for much time, and must not outvote many others on the cause.
   */
  private static final long HEAVIEST_NANOS = 250_000_000;

  private record Link(Waiters waiters, List<ThreadSample> holders, boolean isProbable) {}

  private final Snapshot snapshot;
  private final Suspects suspects;
  private final Map<Long, ThreadSample> byId = new HashMap<>();
  private final List<Link> links = new ArrayList<>();
  private final Set<String> idleSites = new HashSet<>();

  /** By the waiter's id. Idle threads have none. */
  private final Map<Long, Link> linkOf = new HashMap<>();

  WaitGraph(Snapshot taken, Suspects suspects) {
    snapshot = new Snapshot(taken.span(), withInitializerWaits(taken.threads()));
    this.suspects = suspects;
    snapshot.threads().forEach(thread -> byId.put(thread.id(), thread));
    for (Waiters waiters : Waiters.in(snapshot)) {
      if (!suspects.areIdle(waiters)) {
        Link link = linkFor(waiters);
        links.add(link);
        waiters.threads().forEach(thread -> linkOf.put(thread.id(), link));
      } else if (WaitKinds.isLock(waiters.kind())) {
        idleSites.addAll(waiters.sites());
      }
    }
  }

  /** The JVM calls a thread runnable while it waits for another to initialize a class. */
  private static List<ThreadSample> withInitializerWaits(List<ThreadSample> threads) {
    List<ThreadSample> initializers =
        threads.stream()
            .filter(it -> it.stack().initializer() != null)
            .sorted(Comparator.comparing(WaitGraph::isStalled))
            .toList();
    List<ThreadSample> marked = new ArrayList<>();
    for (ThreadSample thread : threads) {
      ThreadSample owner =
          initializers.stream().filter(it -> it.id() != thread.id()).findFirst().orElse(null);
      String site = owner == null || !isStalled(thread) ? null : owner.stack().initializer();
      marked.add(
          owner == null || site == null
              ? thread
              : thread.waitingFor(new Awaited(site, WaitKinds.INITIALIZER, "", 0, owner.id())));
    }
    return marked;
  }

  private static boolean isStalled(ThreadSample thread) {
    return thread.state().equals("RUNNABLE")
        && thread.activity() == Activity.COMPUTING
        && thread.waitNanos() >= STALL_NANOS;
  }

  private Link linkFor(Waiters waiters) {
    ThreadSample owner = byId.get(waiters.ownerId());
    // Waiters that are all awake may have been handed the lock already, so no holder is guessed.
    boolean areAwake =
        (waiters.kind().equals(WaitKinds.LOCK) || waiters.kind().equals(WaitKinds.MONITOR))
            && waiters.threads().stream().allMatch(it -> it.state().equals("RUNNABLE"));
    if (waiters.ownerId() != ThreadSample.UNKNOWN
        || areAwake
        || waiters.kind().equals(WaitKinds.FUTURE)) {
      return new Link(waiters, owner == null ? List.of() : List.of(owner), false);
    }
    return new Link(waiters, suspects.holdersOf(waiters, snapshot), true);
  }

  void addTo(WaitSink sink) {
    idleSites.forEach(sink::addIdleSite);
    for (Link link : links) {
      Waiters waiters = link.waiters;
      Crowd crowd = crowdOf(waiters);
      Map<Cause, Double> causes = new LinkedHashMap<>();
      follow(link, 1, new ArrayList<>(), causes);
      for (ThreadSample thread : waiters.threads()) {
        if (thread.weight() > 0) {
          sink.addObservation(observe(thread, causes, crowd, thread.weight() / waiters.count()));
        }
      }
    }
    for (ThreadSample thread : snapshot.threads()) {
      if (!linkOf.containsKey(thread.id()) && isBusy(thread)) {
        Activity activity = thread.activity();
        Cause place =
            new Cause(thread.stack().site(), activity, thread.stack(), List.of(), false, 0);
        sink.addBusy(place, Math.round(thread.weight() * snapshot.span().nanos()));
      }
    }
  }

  private Observation observe(
      ThreadSample thread, Map<Cause, Double> causes, Crowd crowd, double part) {
    Awaited awaited = Waiters.awaitedBy(thread);
    Sample waiter =
        new Sample(
            awaited.site(),
            snapshot.span(),
            thread.name(),
            awaited.lockClass().isEmpty() ? null : awaited.lockClass(),
            WaitKinds.isLock(awaited.kind()) ? awaited.lockId() : 0,
            0,
            thread.stack(),
            0,
            thread.weight());
    List<Share<Cause>> shares = new ArrayList<>();
    double nanos = thread.weight() * Math.min(snapshot.span().nanos(), HEAVIEST_NANOS);
    causes.forEach((cause, share) -> shares.add(new Share<>(cause, Math.round(share * nanos))));
    return new Observation(
        waiter, awaited.kind(), shares, !thread.stack().awaitsSignal(), crowd, part);
  }

  /** Follows the holders to the ends of their chains, and shares the waiting among those ends. */
  private void follow(Link link, double share, List<Link> chain, Map<Cause, Double> causes) {
    if (link.holders.isEmpty()) {
      causes.merge(
          isChangingHands(link.waiters) ? Cause.HANDOFF : Cause.UNKNOWN, share, Double::sum);
    }
    chain.add(link);
    String waitersFrame = link.waiters.threads().get(0).stack().site();
    for (ThreadSample holder : link.holders) {
      double part = share / link.holders.size();
      Link next = linkOf.get(holder.id());
      Map<Cause, Double> beyond = new LinkedHashMap<>();
      if (next != null && !chain.contains(next)) {
        follow(next, part, chain, beyond);
      }
      String frame = CodeNames.holdingFrame(holder.stack().frames(), waitersFrame);
      // An owner that is still among the waiters has only just been given the lock.
      Cause own =
          next == link && !holder.mayBeStuck()
              ? Cause.HANDOFF
              : new Cause(frame, holder.activity(), holder.stack(), List.of(), link.isProbable, 0);
      if (beyond.isEmpty()) {
        causes.merge(holder.stack().frames().isEmpty() ? Cause.UNKNOWN : own, part, Double::sum);
      }
      beyond.forEach(
          (root, weight) ->
              causes.merge(
                  root.stack().frames().isEmpty()
                      ? own
                      : root.behind(Waiters.awaitedBy(holder).site(), link.isProbable),
                  weight,
                  Double::sum));
    }
    chain.remove(chain.size() - 1);
  }

  /** A fair lock that no thread is seen to hold is most likely on its way to the next in line. */
  private static boolean isChangingHands(Waiters waiters) {
    return waiters.ownerId() == ThreadSample.NO_OWNER
        || (waiters.ownerId() == ThreadSample.UNKNOWN
            && waiters.isFair()
            && waiters.threads().stream().allMatch(it -> it.waitNanos() <= 0));
  }

  private Crowd crowdOf(Waiters waiters) {
    Predicate<ThreadSample> isPeer = suspects.peersOf(waiters);
    double running = 0;
    double busy = 0;
    for (ThreadSample thread : snapshot.threads()) {
      Link link = linkOf.get(thread.id());
      if (isPeer.test(thread) && (link == null ? isBusy(thread) : link.waiters != waiters)) {
        busy += thread.weight();
        running += thread.activity().blocks() ? 0 : thread.weight();
      }
    }
    return new Crowd(waiters.sites(), running, busy);
  }

  /** Takes a thread that waits for nothing that is known to hold it up. */
  private static boolean isBusy(ThreadSample thread) {
    CallStack stack = thread.stack();
    if (stack.ownFrames().isEmpty() || stack.waitsForConnections()) {
      return false;
    }
    Awaited awaited = thread.awaited();
    boolean polls =
        awaited != null
            && awaited.kind().equals(WaitKinds.PARK)
            && !thread.state().equals("WAITING");
    boolean waits = awaited != null || thread.activity() == Activity.WAITING;
    return !waits || polls || Suspects.isDeep(stack) || stack.isInTask();
  }

  /** The threads that have waited long, or may have. */
  List<StillWaiting> stillWaiting() {
    List<StillWaiting> stuck = new ArrayList<>();
    for (Link link : links) {
      for (ThreadSample thread : link.waiters.threads()) {
        if (thread.mayBeStuck()) {
          Awaited awaited = Waiters.awaitedBy(thread);
          stuck.add(
              new StillWaiting(
                  awaited.site(),
                  awaited.kind(),
                  thread.name(),
                  thread.id(),
                  thread.weight() == 0 ? 0 : Math.max(1, thread.weight()),
                  Math.max(0, thread.waitNanos()),
                  holderOf(thread, link)));
        }
      }
    }
    return stuck;
  }

  private @Nullable Holder holderOf(ThreadSample waiter, Link link) {
    Awaited awaited = Waiters.awaitedBy(waiter);
    ThreadSample own = byId.get(awaited.ownerId());
    ThreadSample holder = own != null ? own : link.holders.size() == 1 ? link.holders.get(0) : null;
    boolean isProbable = own == null && link.isProbable;
    if (holder == null && waiter.state().equals("WAITING")) {
      holder =
          awaited.kind().equals(WaitKinds.FUTURE) ? taskBehind(waiter) : upgrader(link.waiters);
      isProbable = true;
    }
    // Only a read lock's holder can wait for that lock. Any other has just been given it.
    boolean isNew = holder == waiter && !awaited.kind().equals(WaitKinds.READ_WRITE);
    return holder == null || isNew
        ? null
        : new Holder(
            holder.name(),
            holder.id(),
            holder.stack().frames().isEmpty() ? null : holder.stack().site(),
            isProbable);
  }

  /** Finds a task that waits for a lock of the thread's, which itself waits for some task. */
  private @Nullable ThreadSample taskBehind(ThreadSample holder) {
    return links.stream()
        .filter(link -> link.holders.contains(holder))
        .flatMap(link -> link.waiters.threads().stream())
        .filter(it -> it.stack().runsFuture())
        .findFirst()
        .orElse(null);
  }

  /** Finds a writer that waits, and is past the line at which the readers wait. */
  private static @Nullable ThreadSample upgrader(Waiters waiters) {
    return waiters.threads().stream()
        .filter(it -> it.stack().goesThrough(name -> name.endsWith("ReadWriteLock$WriteLock")))
        .filter(
            writer ->
                waiters.threads().stream()
                    .anyMatch(
                        it ->
                            !it.stack().ownFrames().isEmpty()
                                && writer.stack().isPast(it.stack(), 0)))
        .findFirst()
        .orElse(null);
  }
}
