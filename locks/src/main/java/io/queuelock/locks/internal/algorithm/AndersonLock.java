package io.queuelock.locks.internal.algorithm;

import io.queuelock.locks.internal.algorithm.TicketLedger.Ticket;
import io.queuelock.locks.internal.waiting.Waiter;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;

/**
 * The array lock (Anderson, 1990).
 *
 * <p>First in, first out. A thread takes a number from {@code next}, which picks its slot of a
 * padded array, and watches that slot alone. A release opens the next slot.
 *
 * <p>Departures:
 *
 * <ul>
 *   <li>A slot holds the number that it is open to, and not a flag. So waiters may share a slot,
 *       there may be any number of them, and nobody has to close a slot again.
 *   <li>A waiter that parks or gives up enters its ticket in the {@link TicketLedger}, so that a
 *       release can wake it or skip it.
 * </ul>
 */
final class AndersonLock implements QueueAlgorithm<Ticket> {
  static final int MAX_SLOTS = 64;

  /** A power of two, with a slot for each core: only a running waiter spins. */
  private static final int SLOTS =
      Math.min(
          MAX_SLOTS, Integer.highestOneBit(2 * Runtime.getRuntime().availableProcessors() - 1));

  private static final AtomicLongFieldUpdater<AndersonLock> NEXT =
      AtomicLongFieldUpdater.newUpdater(AndersonLock.class, "next");

  /** As large as a cache line. It starts open to 0, the first number. */
  static final class Slot {
    volatile long openTo;
    long pad0;
    long pad1;
    long pad2;
    long pad3;
    long pad4;
    long pad5;
  }

  private static final class Slots implements TicketLedger.Display {
    private final Slot[] array = new Slot[SLOTS];

    Slots() {
      for (int index = 0; index < SLOTS; index++) {
        array[index] = new Slot();
      }
    }

    @Override
    public boolean isServing(long number) {
      return array[(int) number & (SLOTS - 1)].openTo == number;
    }

    @Override
    public void serve(long number) {
      array[(int) number & (SLOTS - 1)].openTo = number;
    }
  }

  private final Slots slots = new Slots();
  private final TicketLedger ledger = new TicketLedger();

  @SuppressWarnings("UnusedVariable") // Used through NEXT.
  private volatile long next;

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
    return ledger.poll(ticket, slots);
  }

  @Override
  public boolean cancel(Ticket ticket) {
    return ledger.cancel(ticket, slots);
  }

  @Override
  public void release(Ticket ticket) {
    ledger.release(ticket, slots);
  }
}
