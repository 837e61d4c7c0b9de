package programs.incidents;

import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Consumer;

/**
 * Records an incident for each seed, which picks its lock, its slow work, its holder and its
 * callers. In a sick one {@code culprit} runs under the lock. In a healthy one it runs just before.
 */
public final class Seeded {
  private static volatile long sink;

  private final Load load = new Load();
  private final Random random;
  private final boolean isSick;
  private final boolean computes;
  private final Consumer<Runnable> guard;

  private Seeded(int seed) {
    random = new Random(seed * 7919L);
    isSick = isSick(seed);
    computes = random.nextBoolean();
    guard = guardOf(seed % 5);
  }

  public static boolean isSick(int seed) {
    return seed % 4 != 0;
  }

  public static void main(String[] seeds) throws Exception {
    for (String seed : seeds) {
      new Seeded(Integer.parseInt(seed)).record(seed);
    }
  }

  private static Consumer<Runnable> guardOf(int kind) {
    Object monitor = new Object();
    Map<String, String> map = new ConcurrentHashMap<>(Map.of("key", ""));
    return switch (kind) {
      case 0 ->
          body -> {
            synchronized (monitor) {
              body.run();
            }
          };
      case 1 ->
          body ->
              map.compute(
                  "key",
                  (key, old) -> {
                    body.run();
                    return old;
                  });
      case 2 -> guardOf(new ReentrantReadWriteLock().writeLock());
      default -> guardOf(new ReentrantLock(kind == 3));
    };
  }

  private static Consumer<Runnable> guardOf(Lock lock) {
    return body -> {
      lock.lock();
      try {
        body.run();
      } finally {
        lock.unlock();
      }
    };
  }

  private void record(String name) throws Exception {
    Object inner = new Object();
    Runnable request =
        switch (random.nextInt(3)) {
          case 0 -> () -> hold(guard, 3);
          case 1 -> {
            load.repeat(1, 20, () -> hold(guard, 80));
            yield () -> guard.accept(() -> {});
          }
          default -> {
            load.repeat(
                1,
                20,
                () ->
                    hold(
                        body -> {
                          synchronized (inner) {
                            body.run();
                          }
                        },
                        80));
            yield () ->
                guard.accept(
                    () -> {
                      synchronized (inner) {
                        sink++;
                      }
                    });
          }
        };
    ExecutorService pool = Executors.newCachedThreadPool();
    boolean throughFutures = random.nextBoolean();
    load.repeat(
            12,
            0,
            () -> {
              if (throughFutures) {
                pool.submit(request).get();
              } else {
                request.run();
              }
              innocent();
            })
        .record(name);
    pool.shutdown();
  }

  private void hold(Consumer<Runnable> lock, int millis) {
    if (!isSick) {
      culprit(millis);
    }
    lock.accept(() -> culprit(isSick ? millis : 0));
  }

  private void culprit(int millis) {
    long value = sink | 1;
    for (long step = 0; computes && step < millis * 500_000L; step++) {
      value = (value ^ (value >>> 7)) * 31 + step;
    }
    sink = value;
    Load.nap(computes ? 0 : millis);
  }

  private static void innocent() {
    Load.nap(4);
  }
}
