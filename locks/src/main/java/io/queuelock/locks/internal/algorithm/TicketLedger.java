package io.queuelock.locks.internal.algorithm;

import static java.util.Objects.requireNonNull;

import io.queuelock.locks.internal.waiting.Waiter;
import org.jspecify.annotations.Nullable;

/**
 * The tickets that a release must know about: those of parked waiters, and cancelled ones.
 *
 * <p>They form a list in order of number, guarded by this object's monitor. Spinning waiters never
 * come here. Neighbouring cancelled tickets merge into one range, so the list stays about as long
 * as there are waiters, however many give up under one holder.
 *
 * <p>A waiter enters its ticket and then asks whether it is being served; a releaser serves the
 * next number and then reads {@code first}. Both are volatile, so one sees the other.
 */
final class TicketLedger {
  /** Where a lock shows whose turn it is. Both methods make a volatile access. */
  interface Display {
    boolean isServing(long number);

    void serve(long number);
  }

  static final class Ticket {
    long number;

    /** Null once the ticket is cancelled. */
    private @Nullable Waiter waiter;

    /** A cancelled ticket stands for the numbers from its own up to, but not including, this. */
    private long end;

    private boolean entered;
    private @Nullable Ticket lower;
    private @Nullable Ticket higher;

    Ticket(Waiter waiter) {
      this.waiter = waiter;
    }
  }

  private volatile @Nullable Ticket first;
  private @Nullable Ticket last;

  boolean poll(Ticket ticket, Display display) {
    if (!ticket.entered && requireNonNull(ticket.waiter).isParked()) {
      enter(ticket);
    }
    if (!display.isServing(ticket.number)) {
      return false;
    }
    if (ticket.entered) {
      remove(ticket);
    }
    return true;
  }

  /** The one step that decides between served and cancelled. Returns true if it is cancelled. */
  synchronized boolean cancel(Ticket ticket, Display display) {
    if (!ticket.entered) {
      enter(ticket);
    }
    if (display.isServing(ticket.number)) {
      return false;
    }
    ticket.waiter = null;
    ticket.end = ticket.number + 1;
    absorbHigher(ticket);
    if (ticket.lower != null) {
      absorbHigher(ticket.lower);
    }
    return true;
  }

  /** Serves the next ticket that is not cancelled, and wakes its waiter. */
  void release(Ticket ticket, Display display) {
    display.serve(ticket.number + 1);
    if (first != null) {
      Waiter.wake(skipCancelled(display));
    }
  }

  private synchronized @Nullable Waiter skipCancelled(Display display) {
    for (Ticket next = first; next != null && display.isServing(next.number); next = first) {
      if (next.waiter != null) {
        return next.waiter;
      }
      remove(next);
      display.serve(next.end);
    }
    return null;
  }

  private void absorbHigher(Ticket range) {
    Ticket next = range.higher;
    if (range.waiter == null && next != null && next.waiter == null && next.number == range.end) {
      range.end = next.end;
      remove(next);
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
