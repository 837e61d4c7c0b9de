package io.queuelock.examples.bench.workload;

import io.queuelock.examples.bench.workload.Workload.Operation;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.stream.Stream;

/** Ways of locking around a write to shared data. Work is counted in steps of about 2 ns. */
final class Sections {
  private Sections() {}

  static Operation one(Kind kind, int workOutside) {
    Kind.Guard guard = kind.newGuard();
    Work work = new Work();
    return () -> {
      guard.run(work);
      Work.burn(workOutside);
    };
  }

  static Operation reentered() {
    Kind.Guard guard = Kind.MONITOR.newGuard();
    Work work = new Work();
    Runnable inner = () -> guard.run(work);
    return () -> guard.run(inner);
  }

  /** One of eight monitors, and within it one of eight others. */
  static Operation nested() {
    Work[] works = works(16);
    return () -> {
      int bits = ThreadLocalRandom.current().nextInt();
      synchronized (works[bits & 7]) {
        enter(works[8 + ((bits >> 3) & 7)]);
      }
    };
  }

  static Operation striped() {
    Work[] works = works(1024);
    return () -> enter(works[ThreadLocalRandom.current().nextInt(works.length)]);
  }

  static Operation wrappedMap() {
    Map<Integer, Integer> map = Collections.synchronizedMap(new HashMap<>());
    return () -> {
      Integer key = ThreadLocalRandom.current().nextInt(128);
      map.put(key, key);
    };
  }

  /** One entry in eight writes. */
  static Operation fairReadWrite() {
    ReentrantReadWriteLock both = new ReentrantReadWriteLock(true);
    return () -> {
      Lock lock = ThreadLocalRandom.current().nextInt(8) == 0 ? both.writeLock() : both.readLock();
      lock.lock();
      try {
        Work.burn(20);
      } finally {
        lock.unlock();
      }
      Work.burn(20);
    };
  }

  static Operation fairPermits() {
    Semaphore permits = new Semaphore(4, true);
    return () -> {
      permits.acquire();
      Work.burn(100);
      permits.release();
    };
  }

  private static Work[] works(int count) {
    return Stream.generate(Work::new).limit(count).toArray(Work[]::new);
  }

  private static void enter(Work work) {
    synchronized (work) {
      work.run();
    }
  }
}
