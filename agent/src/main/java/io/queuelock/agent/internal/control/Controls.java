package io.queuelock.agent.internal.control;

import io.queuelock.agent.internal.options.AgentOptions;
import io.queuelock.agent.internal.options.Changes;
import io.queuelock.agent.internal.options.OptionException;
import io.queuelock.agent.internal.options.SiteRule;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The options in effect, and the one way to change them. Changes come one at a time. */
public final class Controls {
  /** The agent's side of a change. */
  public interface Target {
    /** {@code by} says who asked. */
    void switchTo(AgentOptions next, String by);

    boolean knowsSiteOf(SiteRule rule);
  }

  /** A request that is valid, but not now. */
  static final class Refusal extends Exception {
    private static final long serialVersionUID = 1;

    Refusal(String reason) {
      super(reason);
    }
  }

  private final Target target;
  private final AgentOptions first;
  private AgentOptions current;

  /** What comes back when the trial ends. Without a trial it is {@code current}. */
  private AgentOptions original;

  private @Nullable String trial;
  private long trialHeardAt;

  public Controls(AgentOptions first, Target target) {
    this.target = target;
    this.first = first;
    current = first;
    original = first;
  }

  synchronized AgentOptions current() {
    return current;
  }

  /** Returns the settings that a running trial will put back, or null if there is none. */
  synchronized @Nullable AgentOptions afterTrial() {
    return trial == null ? null : original;
  }

  /** Ends any trial, since the off switch must always work. Returns what to tell the user. */
  synchronized List<String> set(String text, String by) throws OptionException {
    Changes changes = Changes.parse(text, by);
    AgentOptions next = original.with(changes);
    List<String> lines = new ArrayList<>();
    lines.add("was: " + current.describeLive());
    lines.add("now: " + next.describeLive());
    if (trial != null) {
      lines.add("note: this has ended the A/B test that was running");
    }
    doubtsAbout(changes).forEach(doubt -> lines.add("note: " + doubt));
    switchTo(next, by);
    original = next;
    trial = null;
    return lines;
  }

  /** Says which of the rules may have no effect. */
  private List<String> doubtsAbout(Changes changes) {
    List<String> doubts = new ArrayList<>();
    for (SiteRule rule : changes.rules()) {
      if (!target.knowsSiteOf(rule)) {
        doubts.add(rule + " matches no site so far; copy the site from a report");
      } else if (rule.namesUser() && !first.rules().namesUsersOf(rule)) {
        doubts.add(rule + " may miss the locks made so far; put it in the config file and restart");
      }
    }
    return doubts;
  }

  synchronized void beginTrial(String id, long now) throws Refusal {
    if (trial != null) {
      throw new Refusal("another A/B test is running in this process; wait until it has ended");
    }
    trial = id;
    trialHeardAt = now;
  }

  synchronized void renewTrial(String id, long now) throws Refusal {
    if (!id.equals(trial)) {
      throw new Refusal(
          "the service has ended this A/B test, since its settings were changed by hand or ab was silent for too long; run it again");
    }
    trialHeardAt = now;
  }

  /** Returns what is doubtful about the arm's rules. */
  synchronized List<String> tryOut(String id, String text, long now)
      throws Refusal, OptionException {
    renewTrial(id, now);
    Changes changes = Changes.parse(text, "the arm");
    switchTo(original.with(changes), "ab");
    return doubtsAbout(changes);
  }

  synchronized void endTrial(String id) {
    if (id.equals(trial)) {
      restore("the end of ab");
    }
  }

  synchronized void endTrialIfSilent(long now) {
    if (trial != null && now - trialHeardAt > Protocol.LEASE_NANOS) {
      restore("the loss of ab");
    }
  }

  private void restore(String by) {
    switchTo(original, by);
    trial = null;
  }

  private void switchTo(AgentOptions next, String by) {
    if (!next.describeLive().equals(current.describeLive())) {
      target.switchTo(next, by);
      current = next;
    }
  }
}
