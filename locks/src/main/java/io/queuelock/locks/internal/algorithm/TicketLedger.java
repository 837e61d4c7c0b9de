package io.queuelock.locks.internal.algorithm;

import io.queuelock.locks.internal.waiting.Waiter;
import org.jspecify.annotations.Nullable;

/**
 * The tickets that a release must know about: those of sleepers, and cancelled ones.
 *
 * <p>They form a list in order of number, guarded by this object's monitor. Spinning waiters never
 * come here. Neighbouring cancelled tickets merge into one range, so the list stays about as long
 * as there are waiters, however many give up under one holder.
 *
 * <p>A waiter enters its ticket and then asks whether it is being served; a releaser serves the
 * next number and then reads {@code first}. Both are volatile, so one sees the other.
 */
abstract class TicketLedger {
  private static final NodePool<Ticket> TICKETS =
      new NodePool<>() {
        @Override
        Ticket create() {
          return new Ticket();
        }
      };

  /** Its thread owns a ticket until it is cancelled. Then the ledger does, and it is not reused. */
  public static final class Ticket extends QueueNode {
    long number;
    private boolean entered;
    private boolean cancelled;

    /** A cancelled ticket stands for the numbers from its own up to, but not including, this. */
    private long end;

    private @Nullable Ticket lower;
    private @Nullable Ticket higher;
  }

  private volatile @Nullable Ticket first;
  private @Nullable Ticket last;

  abstract boolean isServing(long number);

  /** Passes the lock to the holder of {@code number}, with a volatile write. */
  abstract void serve(long number);

  static Ticket blankTicket(Waiter waiter) {
    return TICKETS.take(waiter);
  }

  /** Enters the ticket if its waiter is about to sleep. The caller must then look at the lock. */
  final void enterIfAsleep(Ticket ticket) {
    if (!ticket.entered && ticket.waiter != null && ticket.waiter.isAsleep()) {
      enter(ticket);
    }
  }

  /** The one step that decides between served and cancelled. Returns true if it is cancelled. */
  final synchronized boolean cancel(Ticket ticket) {
    if (!ticket.entered) {
      enter(ticket);
    }
    if (isServing(ticket.number)) {
      return false;
    }
    ticket.cancelled = true;
    ticket.end = ticket.number + 1;
    ticket.waiter = null;
    ticket.home = null;
    absorbHigher(ticket);
    if (ticket.lower != null) {
      absorbHigher(ticket.lower);
    }
    return true;
  }

  /** Takes back a ticket that has been served. */
  final void redeem(Ticket ticket) {
    if (ticket.entered) {
      remove(ticket);
    }
    ticket.recycle();
  }

  /** Follows each release: skips cancelled tickets, and wakes the holder of the next live one. */
  final void callNext() {
    Ticket called = first == null ? null : skipCancelled();
    if (called != null) {
      called.wake();
    }
  }

  private synchronized @Nullable Ticket skipCancelled() {
    for (Ticket ticket = first; ticket != null && isServing(ticket.number); ticket = first) {
      if (!ticket.cancelled) {
        return ticket;
      }
      remove(ticket);
      serve(ticket.end);
    }
    return null;
  }

  private void absorbHigher(Ticket range) {
    Ticket higher = range.higher;
    if (range.cancelled && higher != null && higher.cancelled && higher.number == range.end) {
      range.end = higher.end;
      remove(higher);
    }
  }

  private synchronized void enter(Ticket ticket) {
    Ticket lower = last;
    while (lower != null && lower.number > ticket.number) {
      lower = lower.lower;
    }
    link(ticket, lower == null ? first : lower.higher);
    link(lower, ticket);
    ticket.entered = true;
  }

  private synchronized void remove(Ticket ticket) {
    link(ticket.lower, ticket.higher);
    ticket.lower = null;
    ticket.higher = null;
    ticket.entered = false;
  }

  private void link(@Nullable Ticket lower, @Nullable Ticket higher) {
    if (lower == null) {
      first = higher;
    } else {
      lower.higher = higher;
    }
    if (higher == null) {
      last = lower;
    } else {
      higher.lower = lower;
    }
  }
}
