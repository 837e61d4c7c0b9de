package io.queuelock.agent.internal;

import io.queuelock.agent.internal.options.SiteRule;
import io.queuelock.agent.internal.options.SiteRules;
import org.slf4j.Logger;

/** Reports at exit the rules that matched nothing. Until then, their class might still load. */
record UnmatchedRules(SiteRules rules, Logger log) implements Runnable {
  void reportAtExit() {
    if (!rules.isEmpty()) {
      Runtime.getRuntime().addShutdownHook(new Thread(this, "queuelock-rules"));
    }
  }

  @Override
  public void run() {
    for (SiteRule rule : rules.unmatched()) {
      log.warn(
          "The rule site.{} in {} matched nothing. Copy the site from the report, or remove it."
              + " Only a synchronized, or a new ReentrantLock, in a rewritten class takes a rule.",
          rule.pattern(),
          rule.origin());
    }
  }
}
