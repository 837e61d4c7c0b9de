package programs.hosts;

/** Synchronized code of which some branches run, some do not, and one throws. */
public class Covered {
  private int total;

  synchronized void add(int amount) {
    if (amount < 0) {
      throw new IllegalArgumentException();
    }
    total += amount > 100 ? 100 : amount;
  }

  int drain() {
    synchronized (this) {
      if (total == 0) {
        return -1;
      }
      return total;
    }
  }

  static synchronized void neverCalled() {
    System.out.println("never");
  }

  public static void main(String[] args) {
    Covered covered = new Covered();
    covered.add(7);
    try {
      covered.add(-1);
    } catch (IllegalArgumentException expected) {
      System.out.println(covered.drain());
    }
    Workload.main(args);
  }
}
