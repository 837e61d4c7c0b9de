package programs;

import java.lang.ref.WeakReference;

/** An object that had a gate is collected, while its method keeps running on another object. */
public class ContendedObjectIsCollected {
  synchronized void use(int millis) throws InterruptedException {
    if (millis > 0) {
      Thread.sleep(millis);
    }
  }

  public static void main(String[] args) throws Exception {
    WeakReference<Object> dropped = contendAndDrop();
    System.out.println(
        Threads.within(
            10_000,
            () -> {
              System.gc();
              return dropped.refersTo(null);
            }));
  }

  private static WeakReference<Object> contendAndDrop() throws Exception {
    ContendedObjectIsCollected old = new ContendedObjectIsCollected();
    ContendedObjectIsCollected fresh = new ContendedObjectIsCollected();
    Threads.parallel(
        4,
        index -> {
          for (int round = 0; round < 15; round++) {
            old.use(2);
          }
        });
    Threads.start(
        () -> {
          while (true) {
            fresh.use(0);
          }
        });
    Thread.sleep(100);
    return new WeakReference<>(old);
  }
}
