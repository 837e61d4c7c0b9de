package io.queuelock.agent.internal.control;

import io.queuelock.common.internal.control.Protocol;
import io.queuelock.common.internal.options.AgentOptions;
import io.queuelock.common.internal.options.Changes;
import io.queuelock.common.internal.options.OptionException;
import io.queuelock.common.internal.options.SiteRule;
import io.queuelock.jfr.internal.measure.Profiler;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/** The options in effect, and the one way to change them. Changes come one at a time. */
public final class Controls {
  /** The agent's side of a change. */
  public interface Target {
    /** Does all that can fail, and changes nothing. Returns the step that makes the change. */
    Runnable prepare(AgentOptions next);

    boolean knowsSiteOf(SiteRule rule);

    /** Says which sites have a queue now, and why others have none. */
    List<String> describeSites();
  }

  /** The request is valid, but cannot be carried out at the moment. */
  static final class Refusal extends Exception {
    private static final long serialVersionUID = 1;

    Refusal(String reason) {
      super(reason);
    }
  }

  private final Target target;

  private final AtomicReference<AgentOptions> inEffect;
  private final Profiler profiler;
  private final Logger log;

  /**
   * These options come back when the reservation ends. Without a reservation, they are the ones in
   * effect.
   */
  private AgentOptions original;

  private @Nullable String reservation;
  private long renewedAt;

  /** Only this class writes to {@code inEffect}. */
  public Controls(
      AtomicReference<AgentOptions> inEffect, Target target, Profiler profiler, Logger log) {
    this.inEffect = inEffect;
    this.target = target;
    this.profiler = profiler;
    this.log = log;
    original = current();
  }

  AgentOptions current() {
    return Objects.requireNonNull(inEffect.get());
  }

  /** Returns the settings that a running reservation will put back, or null if there is none. */
  synchronized @Nullable AgentOptions afterReservation() {
    return reservation == null ? null : original;
  }

  /** Ends any reservation, since the off switch must always work. Returns what to tell the user. */
  synchronized List<String> set(String text, String by) throws OptionException {
    Changes changes = Changes.parse(text, by);
    AgentOptions next = original.with(changes);
    List<String> lines = new ArrayList<>();
    lines.add("was: " + current().describeLive());
    lines.add("now: " + next.describeLive());
    if (reservation != null) {
      lines.add("note: this has ended the A/B test that was running");
    }
    doubtsAbout(changes).forEach(doubt -> lines.add("note: " + doubt));
    switchTo(next, by);
    original = next;
    reservation = null;
    return lines;
  }

  /** Says which of the rules may have no effect. */
  private List<String> doubtsAbout(Changes changes) {
    List<String> doubts = new ArrayList<>();
    for (SiteRule rule : changes.rules()) {
      if (!target.knowsSiteOf(rule)) {
        doubts.add(
            rule
                + " matches no site so far, and applies once a thread waits there; check it against a report");
      }
    }
    return doubts;
  }

  synchronized void reserve(String id, long now) throws Refusal {
    if (reservation != null) {
      throw new Refusal("another A/B test is running in this process; wait until it has ended");
    }
    reservation = id;
    renewedAt = now;
  }

  synchronized void renew(String id, long now) throws Refusal {
    if (!id.equals(reservation)) {
      throw new Refusal(
          "the service has ended this A/B test, since its settings were changed by hand or ab was silent for too long; run it again");
    }
    renewedAt = now;
  }

  /** Returns what is doubtful about the arm's rules. */
  synchronized List<String> tryOut(String id, String text, long now)
      throws Refusal, OptionException {
    renew(id, now);
    Changes changes = Changes.parse(text, "the arm");
    switchTo(original.with(changes), "ab");
    return doubtsAbout(changes);
  }

  synchronized void release(String id) {
    if (id.equals(reservation)) {
      restore("the end of ab");
    }
  }

  synchronized void releaseIfSilent(long now) {
    if (reservation != null && now - renewedAt > Protocol.RESERVATION_NANOS) {
      restore("the loss of ab");
    }
  }

  private void restore(String by) {
    switchTo(original, by);
    reservation = null;
  }

  private void switchTo(AgentOptions next, String by) {
    String previous = current().describeLive();
    String settings = next.describeLive();
    if (!settings.equals(previous)) {
      Runnable change = target.prepare(next);
      profiler.switchSettings(
          previous,
          settings,
          by,
          () -> {
            change.run();
            inEffect.set(next);
          });
      log.info("switched to {} by {}; it was {}", settings, by, previous);
    }
  }

  List<String> describeSites() {
    return target.describeSites();
  }
}
