package io.queuelock.locks.internal.algorithm;

import io.queuelock.locks.internal.algorithm.TicketLedger.Ticket;
import io.queuelock.locks.internal.waiting.Waiter;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;

/**
 * The ticket lock (as in Mellor-Crummey and Scott, 1991).
 *
 * <p>First in, first out. A thread takes a number from {@code next}, and waits until {@code
 * serving} shows it. The lock is free when the two are equal. They are 64 bits wide, and so never
 * wrap.
 *
 * <p>Departure: a waiter that parks or gives up enters its ticket in the {@link TicketLedger}, so
 * that a release can wake it or skip it.
 */
final class TicketLock implements QueueAlgorithm<Ticket>, TicketLedger.Display {
  private static final AtomicLongFieldUpdater<TicketLock> NEXT =
      AtomicLongFieldUpdater.newUpdater(TicketLock.class, "next");

  private final TicketLedger ledger = new TicketLedger();

  @SuppressWarnings("UnusedVariable") // Used through NEXT.
  private volatile long next;

  private volatile long serving;

  @Override
  public Ticket newNode(Waiter waiter) {
    return new Ticket(waiter);
  }

  @Override
  public void enqueue(Ticket ticket) {
    ticket.number = NEXT.getAndAdd(this, 1L);
  }

  @Override
  public boolean poll(Ticket ticket) {
    return ledger.poll(ticket, this);
  }

  @Override
  public boolean cancel(Ticket ticket) {
    return ledger.cancel(ticket, this);
  }

  @Override
  public void release(Ticket ticket) {
    ledger.release(ticket, this);
  }

  @Override
  public boolean isServing(long number) {
    return serving == number;
  }

  @Override
  public void serve(long number) {
    serving = number;
  }
}
