package io.queuelock.locks.internal.handoff;

import io.queuelock.locks.internal.waiting.Waiter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * Who is waiting for one lock, in no order. Most algorithms cannot walk their own queue.
 *
 * <p>Seats come in rows, each four times the size of the last. A waiter tries a few seats of each
 * row and adds a row if all were taken, so nothing blocks, and a steady crowd allocates nothing.
 */
final class Roster {
  private static final int FIRST_ROW_SEATS = 8;
  private static final int TRIES_PER_ROW = 4;
  private static final AtomicIntegerFieldUpdater<Roster> SIZE =
      AtomicIntegerFieldUpdater.newUpdater(Roster.class, "size");
  private static final AtomicReferenceFieldUpdater<Row, Row> NEXT =
      AtomicReferenceFieldUpdater.newUpdater(Row.class, Row.class, "next");

  private static final class Row {
    final AtomicReferenceArray<@Nullable Waiter> seats;
    volatile @Nullable Row next;

    Row(int seatCount) {
      seats = new AtomicReferenceArray<>(seatCount);
    }

    Row nextRow() {
      if (next == null) {
        NEXT.compareAndSet(this, null, new Row(seats.length() * 4));
      }
      return Objects.requireNonNull(next);
    }
  }

  private final Row firstRow = new Row(FIRST_ROW_SEATS);
  private volatile int size;

  void add(Waiter waiter) {
    int hash = System.identityHashCode(waiter);
    for (Row row = firstRow; ; row = row.nextRow()) {
      int seatCount = row.seats.length();
      for (int tries = 0; tries < TRIES_PER_ROW; tries++) {
        int index = (hash + tries) & (seatCount - 1);
        if (row.seats.get(index) == null && row.seats.compareAndSet(index, null, waiter)) {
          // The highest bit of a seat number names the row. Zero means no seat.
          waiter.seat = seatCount | index;
          SIZE.getAndAdd(this, 1);
          return;
        }
      }
    }
  }

  /** Frees the waiter's seat, if it has one. */
  void remove(Waiter waiter) {
    int seatCount = Integer.highestOneBit(waiter.seat);
    if (seatCount != 0) {
      Row row = firstRow;
      while (row.seats.length() != seatCount) {
        row = row.nextRow();
      }
      // A release store; the atomic update of size that follows publishes it to the queries.
      row.seats.setRelease(waiter.seat - seatCount, null);
      waiter.seat = 0;
      SIZE.getAndAdd(this, -1);
    }
  }

  int size() {
    return size;
  }

  List<Waiter> snapshot() {
    List<Waiter> waiters = new ArrayList<>();
    for (Row row = firstRow; row != null && size > 0; row = row.next) {
      for (int index = 0; index < row.seats.length(); index++) {
        Waiter waiter = row.seats.get(index);
        if (waiter != null) {
          waiters.add(waiter);
        }
      }
    }
    return waiters;
  }
}
