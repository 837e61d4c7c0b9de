package io.queuelock.locks.internal.algorithm;

import io.queuelock.locks.internal.waiting.Waiter;
import java.util.ArrayList;
import java.util.List;

/**
 * A Hemlock that hangs. A watcher stays listed until just after its acknowledgement, and only the
 * first that is listed is woken. By then the word may be in the queue again, with another watcher.
 */
public final class HemlockWithStaleWatchers extends HemlockLock {
  private record Listing(Word watcher, Waiter waiter, Word watched) {}

  private final List<Listing> listings = new ArrayList<>();

  @Override
  void watch(Word self, Word predecessor) {
    self.predecessor = predecessor;
    list(self, predecessor);
  }

  @Override
  void reuse(Word self) {
    self.inUse = false;
  }

  @Override
  public boolean poll(Word self) {
    boolean acquired = super.poll(self);
    if (acquired) {
      delist(self);
    }
    return acquired;
  }

  @Override
  public boolean cancel(Word self) {
    Word watched = self.predecessor;
    delist(self);
    boolean left = super.cancel(self);
    nameFirstWatcher(watched);
    return left;
  }

  /** The checker takes this and the two methods below as one step each. */
  private void list(Word self, Word watched) {
    delist(self);
    listings.add(new Listing(self, self.waiter, watched));
    nameFirstWatcher(watched);
  }

  private void delist(Word self) {
    for (Listing listing : List.copyOf(listings)) {
      if (listing.watcher == self) {
        listings.remove(listing);
        nameFirstWatcher(listing.watched);
      }
    }
  }

  private void nameFirstWatcher(Word watched) {
    for (int index = listings.size(); watched != null && index >= 0; index--) {
      if (index == listings.size()) {
        watched.watcher = null;
      } else if (listings.get(index).watched == watched) {
        watched.watcher = listings.get(index).waiter;
      }
    }
  }
}
