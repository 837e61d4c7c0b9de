package io.queuelock.cli.internal.profile;

import io.queuelock.cli.internal.events.Activity;
import io.queuelock.cli.internal.events.CallStack;
import io.queuelock.cli.internal.events.Evidence;
import io.queuelock.cli.internal.events.Evidence.Source;
import io.queuelock.cli.internal.events.Share;
import io.queuelock.common.internal.recording.CodeNames;
import io.queuelock.common.internal.recording.WaitKinds;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Shares out each site's waiting among what its holders did. The amounts come from the statistics,
 * and the evidence, which is sampled, gives only proportions. Where a holder waited for another
 * lock, its part goes on to the causes of that lock.
 */
final class Causes {
  private static final int MOST_KEYS = 2000;
  private static final int MOST_FOR_A_KEY = 32;
  private static final int LONGEST_CHAIN = 4;

  private record Key(Source source, String name) {}

  private record Seen(String holder, Activity activity, CallStack stack) {}

  private static final class Tally {
    double weight;
    double weightedHold;
  }

  private final Map<Key, Map<Seen, Tally>> evidence = new HashMap<>();

  void add(Evidence more) {
    Key key = new Key(more.source(), more.key());
    if (more.weight() <= 0 || (evidence.size() == MOST_KEYS && !evidence.containsKey(key))) {
      return;
    }
    Map<Seen, Tally> tallies = evidence.computeIfAbsent(key, absent -> new HashMap<>());
    Tally tally =
        tallies.computeIfAbsent(
            new Seen(more.holder(), more.activity(), more.stack()), absent -> new Tally());
    tally.weight += more.weight();
    tally.weightedHold += (double) more.weight() * more.holdNanos();
    if (tallies.size() > 2 * MOST_FOR_A_KEY) {
      double least =
          tallies.values().stream()
              .mapToDouble(it -> it.weight)
              .sorted()
              .skip(MOST_FOR_A_KEY)
              .findFirst()
              .orElseThrow();
      tallies.values().removeIf(it -> it.weight <= least);
    }
  }

  /** Gives each site its causes. Where those show a holder that had no name, it gets one. */
  void explain(List<Site> sites) {
    Map<Site, List<Cause>> direct = new HashMap<>();
    sites.forEach(site -> direct.put(site, directCauses(site)));
    for (Site site : sites) {
      site.causes =
          followed(site, List.of(site), direct, sites).stream()
              .filter(cause -> cause.waitNanos() > 0)
              .sorted(Comparator.comparingLong(Cause::waitNanos).reversed())
              .limit(MOST_FOR_A_KEY)
              .toList();
    }
  }

  private List<Cause> directCauses(Site site) {
    List<Cause> causes = new ArrayList<>();
    for (Share<String> holder :
        Objects.requireNonNullElse(site.longHolders(), List.<Share<String>>of())) {
      if (!Site.isUnnamed(holder.key())) {
        List<Cause> timed = shares(new Key(Source.TIMED_HOLD, holder.key()), holder.waitNanos());
        causes.addAll(
            timed.isEmpty()
                ? List.of(
                    new Cause(
                        holder.key(),
                        Activity.UNKNOWN,
                        CallStack.NONE,
                        List.of(),
                        holder.waitNanos(),
                        0,
                        true))
                : timed);
      }
    }
    for (Share<String> holder : site.holders()) {
      if (Site.isUnnamed(holder.key())) {
        causes.addAll(ofUnnamed(site, holder));
      }
    }
    return causes.stream()
        .flatMap(
            cause ->
                cause.activity() == Activity.UNKNOWN
                    ? sampled(site, cause).stream()
                    : Stream.of(cause))
        .toList();
  }

  private List<Cause> ofUnnamed(Site site, Share<String> unnamed) {
    List<Cause> inferred = shares(new Key(Source.BORROWER, site.name()), unnamed.waitNanos());
    if (!inferred.isEmpty()) {
      return inferred;
    }
    inferred = shares(previousOwnersAt(site.name()), unnamed.waitNanos());
    List<Cause> causes = new ArrayList<>();
    long left = unnamed.waitNanos();
    for (Cause cause : inferred) {
      if (cause.activity() != Activity.UNKNOWN) {
        causes.add(cause);
        left -= cause.waitNanos();
        if (cause.activity() != Activity.LOCK) {
          site.nameHolder(unnamed.key(), cause.holder(), cause.waitNanos());
        }
      }
    }
    causes.add(
        new Cause(
            unnamed.key(),
            Activity.UNKNOWN,
            CallStack.NONE,
            List.of(),
            Math.max(0, left),
            0,
            false));
    return causes;
  }

  /** The JVM may name the line after the one that the agent does. */
  private Key previousOwnersAt(String site) {
    Key exact = new Key(Source.PREVIOUS_OWNER, site);
    return evidence.containsKey(exact)
        ? exact
        : evidence.keySet().stream()
            .filter(key -> key.source == exact.source && sameMethod(key.name, site))
            .findFirst()
            .orElse(exact);
  }

  /** Stacks that were sampled fill in for holds too short to have events of their own. */
  private List<Cause> sampled(Site site, Cause unknown) {
    List<Cause> seen = shares(new Key(Source.SAMPLED_STACK, site.name()), unknown.waitNanos());
    if (!Site.isUnnamed(unknown.holder())) {
      seen =
          seen.stream()
              .filter(
                  it ->
                      it.stack().rootFirst().contains(CodeNames.methodOf(unknown.holder()))
                          || site.holders().size() == 1)
              .toList();
    }
    double factor =
        unknown.waitNanos() / (double) Math.max(1, seen.stream().mapToLong(Cause::waitNanos).sum());
    return seen.isEmpty()
        ? List.of(unknown)
        : seen.stream()
            .map(
                it ->
                    new Cause(
                            Site.isUnnamed(unknown.holder()) ? it.holder() : unknown.holder(),
                            it.activity(),
                            it.stack(),
                            List.of(),
                            it.waitNanos(),
                            unknown.holdNanos(),
                            unknown.isLong() || it.isLong())
                        .scaledBy(factor))
            .toList();
  }

  private List<Cause> shares(Key key, long waitNanos) {
    Map<Seen, Tally> tallies = evidence.getOrDefault(key, Map.of());
    double whole = tallies.values().stream().mapToDouble(tally -> tally.weight).sum();
    List<Cause> causes = new ArrayList<>();
    tallies.forEach(
        (seen, tally) ->
            causes.add(
                new Cause(
                    seen.holder,
                    seen.activity,
                    seen.stack,
                    List.of(),
                    (long) (waitNanos * (tally.weight / whole)),
                    Math.round(tally.weightedHold / tally.weight),
                    key.source == Source.TIMED_HOLD || seen.activity.blocks())));
    return causes;
  }

  private static List<Cause> followed(
      Site site, List<Site> chain, Map<Site, List<Cause>> direct, List<Site> sites) {
    List<Cause> causes = new ArrayList<>();
    for (Cause cause : direct.getOrDefault(site, List.of())) {
      Site next =
          cause.activity() == Activity.LOCK && chain.size() < LONGEST_CHAIN
              ? awaitedIn(cause.stack(), sites)
              : null;
      List<Cause> beyond =
          next == null || chain.contains(next)
              ? List.of()
              : followed(
                  next, Stream.concat(chain.stream(), Stream.of(next)).toList(), direct, sites);
      long left = cause.waitNanos();
      for (Cause root : beyond) {
        if (next != null && !Site.isUnnamed(root.holder())) {
          List<String> through =
              Stream.concat(Stream.of(next.name()), root.through().stream()).toList();
          long nanos =
              Math.round(
                  (double) cause.waitNanos() * root.waitNanos() / Math.max(1, next.waitNanos()));
          causes.add(
              new Cause(
                  root.holder(),
                  root.activity(),
                  root.stack(),
                  through,
                  nanos,
                  root.holdNanos(),
                  root.isLong()));
          left -= nanos;
        }
      }
      causes.add(cause.scaledBy(left / (double) Math.max(1, cause.waitNanos())));
    }
    return causes;
  }

  /**
   * A monitor's site is the waiter's frame. A {@code ReentrantLock}'s has that among its callers.
   */
  private static @Nullable Site awaitedIn(CallStack stack, List<Site> sites) {
    String frame = stack.ownFrames().stream().findFirst().orElse("");
    return Stream.of(
            sites.stream().filter(site -> site.name().equals(frame)),
            sites.stream().filter(site -> sameMethod(site.name(), frame)),
            sites.stream()
                .filter(
                    site ->
                        site.kind().equals(WaitKinds.LOCK)
                            && site.samples().callers().stream()
                                .anyMatch(caller -> sameMethod(caller.key(), frame))))
        .flatMap(found -> found)
        .findFirst()
        .orElse(null);
  }

  private static boolean sameMethod(String site, String other) {
    return CodeNames.methodOf(site).equals(CodeNames.methodOf(other));
  }
}
