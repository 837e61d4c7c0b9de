package programs.faults;

import static programs.faults.Checks.start;
import static programs.faults.Checks.within;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Prints what a program can see of its locks' classes, of their order, and of the JDK's modules.
 */
public class Appearance {
  static class Named extends ReentrantLock {
    private static final long serialVersionUID = 1;
  }

  public static void main(String[] args) throws Exception {
    for (ReentrantLock lock : List.of(new ReentrantLock(), new ReentrantLock(true), new Named())) {
      System.out.println(lock.getClass() + " extends " + lock.getClass().getSuperclass());
      String identity = Integer.toHexString(System.identityHashCode(lock));
      System.out.println(lock.toString().replace(identity, "ID"));
      lock.lock();
      System.out.println(lock.toString().replace(identity, "ID"));
    }
    System.out.println(ReentrantLock.class.getDeclaredMethods().length);
    System.out.println(ReentrantLock.class.getDeclaredFields().length);
    printAccessToJdk();
    printOrderOfFairLock();
  }

  static void printAccessToJdk() throws Exception {
    Module base = Object.class.getModule();
    Module own = Appearance.class.getModule();
    System.out.println(base.getPackages().stream().filter(it -> base.isOpen(it, own)).toList());
    System.out.println(
        base.getPackages().stream().filter(it -> base.isExported(it, own)).sorted().toList());
    System.out.println(ReentrantLock.class.getDeclaredField("sync").trySetAccessible());
  }

  static void printOrderOfFairLock() throws Exception {
    ReentrantLock lock = new ReentrantLock(true);
    List<Integer> order = new ArrayList<>();
    lock.lock();
    for (int i = 0; i < 6; i++) {
      int arrival = i;
      Thread waiter =
          start(
              () -> {
                lock.lock();
                order.add(arrival);
                lock.unlock();
              });
      within("the thread queues", () -> lock.hasQueuedThread(waiter));
    }
    lock.unlock();
    lock.lock();
    System.out.println(lock.isFair() + " " + order);
  }
}
