package io.queuelock.locks.internal.algorithm;

import io.queuelock.locks.internal.waiting.Waiter;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * The array lock (Anderson, 1990).
 *
 * <p>First in, first out. A thread takes a number from {@code next}, which picks its slot of a
 * padded array, and watches that slot alone. A release opens the next slot.
 *
 * <p>The lock owns the slots. A thread owns its ticket, unless it gives up: then the {@link
 * TicketLedger} keeps the ticket, for a release to skip.
 *
 * <p>Departures:
 *
 * <ul>
 *   <li>A slot holds the number that it is open to, and not a flag. So waiters may share a slot,
 *       there may be any number of them, and nobody has to close a slot again.
 *   <li>Until a thread has to wait, {@code onlySlot} stands in for the array. That thread makes the
 *       array, and the next release moves the lock into it. Every grant is a single write.
 *   <li>A waiter that sleeps enters its ticket in the ledger, so that it can be woken.
 * </ul>
 */
public final class AndersonLock extends TicketLedger
    implements QueueAlgorithm<TicketLedger.Ticket> {
  static final int MAX_SLOTS = 64;

  /** A power of two, with a slot for each core: only a running waiter spins. */
  private static final int SLOTS =
      Math.min(
          MAX_SLOTS, Integer.highestOneBit(2 * Runtime.getRuntime().availableProcessors() - 1));

  private static final AtomicLongFieldUpdater<AndersonLock> NEXT =
      AtomicLongFieldUpdater.newUpdater(AndersonLock.class, "next");

  /** As large as a cache line. It starts open to 0, which is served before there are slots. */
  static final class Slot {
    volatile long openTo;
    long pad0;
    long pad1;
    long pad2;
    long pad3;
    long pad4;
    long pad5;
  }

  private volatile long next;
  private volatile long onlySlot;

  /** Made by a waiter, since a release must not allocate. */
  private volatile Slot @Nullable [] spareSlots;

  /** Set once, by the release that opens the first of them. */
  private volatile Slot @Nullable [] slots;

  /** Only the holder reads or writes it. */
  private long holdersNumber;

  @Override
  public boolean tryAcquire() {
    long number = next;
    if (!isServing(number) || !NEXT.compareAndSet(this, number, number + 1)) {
      return false;
    }
    holdersNumber = number;
    return true;
  }

  @Override
  public Ticket nodeFor(Waiter waiter) {
    if (spareSlots == null) {
      spareSlots = newSlots();
    }
    return blankTicket(waiter);
  }

  @Override
  public boolean enqueue(Ticket ticket) {
    ticket.number = NEXT.getAndAdd(this, 1L);
    enterIfAsleep(ticket);
    return isServing(ticket.number);
  }

  @Override
  public boolean awaitTurn(Ticket ticket, Waiter waiter) {
    // Kept in a local, so that the loop stays off the cache line that arrivals write.
    Slot[] array = slots;
    while (!isOpen(array, ticket.number)) {
      if (waiter.pause()) {
        enterIfAsleep(ticket);
      } else if (cancel(ticket)) {
        return false;
      }
      if (array == null) {
        array = slots;
      }
    }
    holdersNumber = ticket.number;
    redeem(ticket);
    return true;
  }

  @Override
  public void release() {
    serve(holdersNumber + 1);
    callNext();
  }

  @Override
  boolean isServing(long number) {
    return isOpen(slots, number);
  }

  @Override
  void serve(long number) {
    Slot[] array = slots;
    if (array != null) {
      slotOf(array, number).openTo = number;
      return;
    }
    array = spareSlots;
    if (array == null) {
      onlySlot = number;
    } else {
      slotOf(array, number).openTo = number;
      slots = array;
    }
  }

  private boolean isOpen(Slot @Nullable [] array, long number) {
    return (array == null ? onlySlot : slotOf(array, number).openTo) == number;
  }

  private static Slot slotOf(Slot[] array, long number) {
    return array[(int) (number & (SLOTS - 1))];
  }

  private static Slot[] newSlots() {
    Slot[] array = new Slot[SLOTS];
    for (int index = 0; index < SLOTS; index++) {
      array[index] = new Slot();
    }
    return array;
  }

  /** Makes these locks. */
  public static final class Factory extends QueueFactory {
    @Override
    public QueueAlgorithm<?> newQueue() {
      return new AndersonLock();
    }
  }
}
