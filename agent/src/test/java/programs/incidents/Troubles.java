package programs.incidents;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;

/** Records each named trouble. A name that ends in {@code -mended} takes its finding's advice. */
public final class Troubles {
  private final boolean mended;
  private final Load load = new Load();
  private final Map<String, String> cache = new ConcurrentHashMap<>();
  private final ReentrantLock lock = new ReentrantLock();
  private final ReentrantLock fair;
  private final Semaphore permits;

  private Troubles(boolean mended) {
    this.mended = mended;
    fair = new ReentrantLock(!mended);
    permits = new Semaphore(mended ? 8 : 1);
  }

  static final class Settings {
    static {
      Load.nap(300);
    }

    static void load() {}
  }

  public static void main(String[] names) throws Exception {
    for (String name : names) {
      new Troubles(name.endsWith("-mended")).load(name.replace("-mended", "")).record(name);
    }
  }

  private Load load(String trouble) {
    return switch (trouble) {
      case "busy" -> load.repeat(16, 0, () -> holdBriefly(lock));
      case "fair" -> load.repeat(16, 0, () -> holdBriefly(fair));
      case "slow" -> load.repeat(2, 5, this::slow);
      case "impatient" -> load.repeat(6, 1, this::impatient);
      case "monitor" -> load.repeat(24, 20, this::slowMonitor);
      case "callback" -> load.repeat(4, 1, this::callback);
      case "permits" -> load.repeat(4, 5, this::borrow);
      case "pinned" -> load.repeat(1, 100, this::initialize);
      default -> throw new IllegalArgumentException(trouble);
    };
  }

  private static void holdBriefly(ReentrantLock lock) {
    lock.lock();
    lock.unlock();
  }

  private void slow() {
    Load.nap(mended ? 20 : 0);
    lock.lock();
    Load.nap(mended ? 0 : 20);
    lock.unlock();
  }

  private void impatient() throws InterruptedException {
    if (lock.tryLock(mended ? 10_000 : 2, TimeUnit.MILLISECONDS)) {
      Load.nap(20);
      lock.unlock();
    }
  }

  private synchronized void slowMonitor() {
    Load.nap(20);
  }

  private void callback() {
    Load.nap(mended ? 20 : 0);
    cache.compute("key", (key, old) -> Stuck.fetch(mended ? 0 : 20));
  }

  private void borrow() throws InterruptedException {
    permits.acquire();
    Load.nap(20);
    permits.release();
  }

  private void initialize() throws Exception {
    if (mended) {
      Settings.load();
    }
    Runnable task = Settings::load;
    ((Thread) Thread.class.getMethod("startVirtualThread", Runnable.class).invoke(null, task))
        .join();
  }
}
