package io.queuelock.agent.internal.rewrite;

import java.util.concurrent.atomic.AtomicLong;

/** How much has been rewritten. Retransforming a class does not count it again. */
public final class RewriteCounts {
  /** Synchronized blocks and methods. */
  public final AtomicLong monitorSites = new AtomicLong();

  /** Lines that make a lock or a semaphore. */
  public final AtomicLong lockSites = new AtomicLong();

  /** Classes that loaded unchanged because rewriting them failed. */
  public final AtomicLong classesSkipped = new AtomicLong();
}
