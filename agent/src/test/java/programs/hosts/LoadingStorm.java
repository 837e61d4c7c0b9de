package programs.hosts;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Threads load classes and fill one map at once, before any lambda has been linked. */
public class LoadingStorm extends Thread {
  private static final Map<Object, Object> FILLED = new ConcurrentHashMap<>();
  private static final StrictLoader SHARED = new StrictLoader();
  private static volatile boolean released;

  @Override
  public void run() {
    while (!released) {
      Thread.yield();
    }
    try {
      for (int round = 0; round < 4; round++) {
        for (int entry = 0; entry < 250; entry++) {
          FILLED.put(new Object(), this);
        }
        SHARED.loadClass("programs.hosts.Workload");
        new StrictLoader().loadClass("programs.hosts.Workload").getConstructor().newInstance();
      }
    } catch (ReflectiveOperationException failure) {
      throw new IllegalStateException(failure);
    }
  }

  public static void main(String[] args) throws InterruptedException {
    Thread[] threads = new Thread[16];
    for (int index = 0; index < threads.length; index++) {
      threads[index] = new LoadingStorm();
      threads[index].start();
    }
    released = true;
    for (Thread thread : threads) {
      thread.join();
    }
    System.out.println(FILLED.size());
    Workload.main(args);
  }
}
