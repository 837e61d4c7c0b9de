package programs.incidents;

import java.util.List;
import java.util.Vector;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;

/** Waits for which it is easy to blame the wrong code. Each is recorded in a file of its own. */
public final class Culprits {
  private final Load load = new Load();
  private final Vector<String> monitor = new Vector<>(List.of("item"));
  private final ReentrantLock lock = new ReentrantLock();
  private final Condition published = lock.newCondition();
  private final Object[] stripes = Stream.generate(Object::new).limit(4).toArray();
  private long publishedAt;

  static final class Guard implements AutoCloseable {
    private final ReentrantLock lock = new ReentrantLock();

    Guard take() {
      lock.lock();
      return this;
    }

    @Override
    public void close() {
      lock.unlock();
    }
  }

  record Sessions(Guard guard, Load load) {
    Sessions(Load load) {
      this(new Guard(), load);
    }

    void get() {
      long start = System.nanoTime();
      try (Guard held = guard.take()) {
        load.waitedSince(start);
      }
    }

    void scavenge() {
      try (Guard held = guard.take()) {
        Load.nap(50);
      }
    }
  }

  static final class Meter {
    private final Guard guard = new Guard();

    void add() {
      try (Guard held = guard.take()) {
        Load.nap(2);
      }
    }
  }

  public static void main(String[] args) throws Exception {
    Sessions sessions = new Sessions(new Load());
    sessions.load.repeat(6, 1, sessions::get).repeat(1, 20, sessions::scavenge);
    sessions.load.repeat(2, 1, new Meter()::add).record("wrapped");
    if (args.length > 0) {
      return;
    }
    Culprits waits = new Culprits();
    waits.load.repeat(4, 60, waits::consume).repeat(1, 170, waits::publish);
    waits.load.repeat(8, 2, waits::peek).record("notified");

    Culprits awaits = new Culprits();
    awaits.load.repeat(4, 60, awaits::await).repeat(1, 170, awaits::signal).record("signalled");

    Culprits vector = new Culprits();
    vector.load.repeat(1, 30, () -> vector.monitor.forEach(item -> Load.nap(60)));
    vector.load.repeat(6, 1, vector::peek).record("vector");

    Culprits pool = new Culprits();
    pool.load.repeat(16, 1, pool::lease).repeat(1, 300, pool::evict).record("rare");

    Culprits striped = new Culprits();
    striped.load.repeat(12, 1, striped::stripe).record("striped");
  }

  void consume() throws InterruptedException {
    synchronized (monitor) {
      long before = publishedAt;
      monitor.wait(400);
      holdIfPublishedAfter(before);
    }
  }

  void publish() {
    synchronized (monitor) {
      publishedAt = System.nanoTime();
      monitor.notifyAll();
    }
  }

  void peek() {
    long start = System.nanoTime();
    synchronized (monitor) {
      load.waitedSince(start);
    }
  }

  void await() throws InterruptedException {
    lock.lock();
    long before = publishedAt;
    published.await(400, TimeUnit.MILLISECONDS);
    holdIfPublishedAfter(before);
    lock.unlock();
  }

  void signal() {
    lock.lock();
    publishedAt = System.nanoTime();
    published.signalAll();
    lock.unlock();
  }

  private void holdIfPublishedAfter(long before) {
    if (publishedAt != before) {
      load.waitedSince(publishedAt);
      Load.nap(20);
    }
  }

  void lease() {
    long start = System.nanoTime();
    lock.lock();
    load.waitedSince(start);
    lock.unlock();
  }

  void evict() {
    lock.lock();
    Load.nap(200);
    lock.unlock();
  }

  void stripe() {
    long start = System.nanoTime();
    synchronized (stripes[ThreadLocalRandom.current().nextInt(stripes.length)]) {
      load.waitedSince(start);
      Load.nap(10);
    }
  }
}
