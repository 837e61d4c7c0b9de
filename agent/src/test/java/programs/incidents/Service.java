package programs.incidents;

import java.util.concurrent.locks.ReentrantLock;
import programs.Threads;

/** Has one busy monitor and one leaked lock, and runs until its input ends. */
public final class Service {
  private static final Object CACHE = new Object();
  private static final ReentrantLock LEAKED = new ReentrantLock();

  public static void main(String[] args) throws Exception {
    for (int i = 0; i < 4; i++) {
      Threads.start(Service::serve);
    }
    LEAKED.lock();
    Threads.start(Service::useLeaked).setName("victim\033[2J");
    System.out.println("ready");
    System.in.readAllBytes();
  }

  static void serve() {
    while (true) {
      synchronized (CACHE) {
        Load.nap(5);
      }
      Load.nap(1);
    }
  }

  static void useLeaked() {
    LEAKED.lock();
    LEAKED.unlock();
  }
}
