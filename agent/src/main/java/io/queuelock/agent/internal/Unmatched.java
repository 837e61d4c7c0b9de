package io.queuelock.agent.internal;

import io.queuelock.common.internal.options.ClassFilter;
import io.queuelock.common.internal.options.SiteRule;
import io.queuelock.common.internal.options.SiteRules;
import org.slf4j.Logger;

/** Reports at exit the rules and patterns that matched nothing. Until then, a class might load. */
record Unmatched(SiteRules rules, ClassFilter classes, Logger log) implements Runnable {
  void reportAtExit() {
    if (!rules.isEmpty() || classes.hasPatterns()) {
      Runtime.getRuntime().addShutdownHook(new Thread(this, "queuelock-rules"));
    }
  }

  @Override
  public void run() {
    for (SiteRule rule : rules.unmatched()) {
      log.warn(
          "The rule site.{} in {} matched nothing. Copy the site from the report, or remove it."
              + " Only a synchronized, a lock or a semaphore in an included class takes a rule.",
          rule.written(),
          rule.origin());
    }
    for (String complaint : classes.unmatched()) {
      log.warn("{}.", complaint);
    }
  }
}
