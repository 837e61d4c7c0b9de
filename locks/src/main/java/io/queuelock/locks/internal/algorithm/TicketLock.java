package io.queuelock.locks.internal.algorithm;

import io.queuelock.locks.internal.waiting.Waiter;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;

/**
 * The ticket lock (as in Mellor-Crummey and Scott, 1991).
 *
 * <p>First in, first out. A thread takes a number from {@code next}, and waits until {@code
 * serving} shows it. The lock is free when the two are equal. They are 64 bits wide, and so never
 * wrap.
 *
 * <p>A thread owns its ticket, unless it gives up: then the {@link TicketLedger} keeps the ticket,
 * for a release to skip.
 *
 * <p>Departure: a waiter that sleeps enters its ticket in the ledger, so that it can be woken.
 */
public final class TicketLock extends TicketLedger implements QueueAlgorithm<TicketLedger.Ticket> {
  private static final AtomicLongFieldUpdater<TicketLock> NEXT =
      AtomicLongFieldUpdater.newUpdater(TicketLock.class, "next");

  private volatile long next;

  /** Advanced by the holder, or by the ledger when the ticket being served is cancelled. */
  private volatile long serving;

  @Override
  public boolean tryAcquire() {
    long number = serving;
    return next == number && NEXT.compareAndSet(this, number, number + 1);
  }

  @Override
  public Ticket nodeFor(Waiter waiter) {
    return blankTicket(waiter);
  }

  @Override
  public boolean enqueue(Ticket ticket) {
    ticket.number = NEXT.getAndAdd(this, 1L);
    enterIfAsleep(ticket);
    return serving == ticket.number;
  }

  @Override
  public boolean awaitTurn(Ticket ticket, Waiter waiter) {
    while (serving != ticket.number) {
      if (waiter.pause()) {
        enterIfAsleep(ticket);
      } else if (cancel(ticket)) {
        return false;
      }
    }
    redeem(ticket);
    return true;
  }

  @Override
  public void release() {
    serve(serving + 1);
    callNext();
  }

  @Override
  boolean isServing(long number) {
    return serving == number;
  }

  @Override
  void serve(long number) {
    serving = number;
  }

  /** Makes these locks. */
  public static final class Factory extends QueueFactory {
    @Override
    public QueueAlgorithm<?> newQueue() {
      return new TicketLock();
    }
  }
}
