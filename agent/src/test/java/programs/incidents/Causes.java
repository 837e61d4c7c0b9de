package programs.incidents;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.StampedLock;

/** Records each named incident, in which the lock's name does not say what to change. */
public final class Causes {
  private static volatile long sink;

  private final Load load = new Load();
  private final Object rules = new Object();
  private final Object shard = new Object();
  private final ReentrantLock ledgerLock = new ReentrantLock();
  private final Condition returned = ledgerLock.newCondition();
  private final Section section = new Section();
  private final Mutex homeMade = new Mutex();
  private int free = 2;

  public static void main(String[] names) throws Exception {
    for (String name : names) {
      new Causes().load(name).record(name, name.equals("cores") ? 3_000 : 1_200);
    }
  }

  private Load load(String name) {
    return switch (name) {
      case "helper" ->
          load.repeat(8, 2, () -> guarded(() -> {})).repeat(1, 30, () -> guarded(Causes::fetch));
      case "chain" ->
          load.repeat(16, 2, this::apply).repeat(1, 5, this::update).repeat(1, 50, this::recover);
      case "pool" -> load.repeat(12, 1, this::request);
      case "idle" -> idleWorkers();
      case "ledger" -> load.repeat(4, 1, this::post);
      case "stamped" -> load.repeat(4, 2, section::put).repeat(1, 30, section::sweep);
      case "homeMade" -> load.repeat(4, 1, homeMade::use);
      case "future" -> load.repeat(4, 1, Causes::askAndWait);
      case "paused" -> pauses();
      case "cores" -> load.repeat(8 * Runtime.getRuntime().availableProcessors(), 0, this::compute);
      case "saturated" -> load.repeat(16, 0, () -> guarded(() -> sink = mix(sink, 200)));
      default -> throw new IllegalArgumentException(name);
    };
  }

  private void guarded(Runnable body) {
    synchronized (rules) {
      body.run();
    }
  }

  private static void fetch() {
    Load.nap(50);
  }

  private void apply() {
    synchronized (rules) {
      sink++;
    }
  }

  private void update() {
    synchronized (rules) {
      mark();
    }
  }

  private void mark() {
    synchronized (shard) {
      sink++;
    }
  }

  private void recover() {
    synchronized (shard) {
      Load.nap(200);
    }
  }

  private void request() throws InterruptedException {
    borrow();
    Load.nap(30);
    ledgerLock.lock();
    free++;
    returned.signal();
    ledgerLock.unlock();
  }

  private void borrow() throws InterruptedException {
    ledgerLock.lock();
    while (free == 0) {
      returned.await();
    }
    free--;
    ledgerLock.unlock();
  }

  private Load idleWorkers() {
    BlockingQueue<String> mail = new LinkedBlockingQueue<>();
    return load.repeat(20, 0, () -> mail.poll(100, TimeUnit.MILLISECONDS))
        .repeat(1, 10, () -> mail.put("letter"));
  }

  private void post() {
    ledgerLock.lock();
    Load.nap(20);
    ledgerLock.unlock();
  }

  private static void askAndWait() {
    sink = new CompletableFuture<Long>().completeOnTimeout(1L, 50, TimeUnit.MILLISECONDS).join();
  }

  private Load pauses() {
    List<int[]> live = new ArrayList<>();
    while (live.size() < 4_000_000) {
      live.add(new int[1]);
    }
    return load.repeat(24, 1, () -> guarded(() -> sink = mix(live.size(), 30_000)))
        .repeat(1, 50, System::gc);
  }

  private void compute() {
    sink = mix(1, 100_000);
    guarded(() -> sink = mix(sink, 1_000));
  }

  private static long mix(long seed, int steps) {
    long value = seed;
    for (int step = 0; step < steps; step++) {
      value = (value ^ (value >>> 7)) * 31 + step;
    }
    return value;
  }

  private static final class Section extends StampedLock {
    private static final long serialVersionUID = 1;

    void put() {
      unlockWrite(writeLock());
    }

    void sweep() {
      long stamp = readLock();
      Load.nap(100);
      unlockRead(stamp);
    }
  }

  private static final class Mutex extends AbstractQueuedSynchronizer {
    private static final long serialVersionUID = 1;

    void use() {
      acquire(1);
      Load.nap(20);
      release(1);
    }

    @Override
    protected boolean tryAcquire(int one) {
      return compareAndSetState(0, one);
    }

    @Override
    protected boolean tryRelease(int one) {
      setState(0);
      return true;
    }
  }
}
