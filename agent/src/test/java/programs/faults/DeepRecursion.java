package programs.faults;

import java.util.function.Consumer;

/** Prints how deep each kind of synchronized method can recurse, once the JIT has compiled it. */
public class DeepRecursion {
  private int depth;
  private long sum;

  public static void main(String[] args) {
    System.out.println("small=" + depthOf(DeepRecursion::small));
    System.out.println("large=" + depthOf(walker -> walker.large(1, "")));
    System.out.println("block=" + depthOf(DeepRecursion::block));
    System.out.println("indirect=" + depthOf(DeepRecursion::indirect));
    System.out.println("mutual=" + depthOf(DeepRecursion::ping));
    System.out.println("across=" + depthOf(DeepRecursion::across));
  }

  private static int depthOf(Consumer<DeepRecursion> walk) {
    int least = Integer.MAX_VALUE;
    for (int attempt = 0; attempt < 12; attempt++) {
      DeepRecursion walker = new DeepRecursion();
      try {
        walk.accept(walker);
      } catch (StackOverflowError end) {
        least = attempt < 8 ? least : Math.min(least, walker.depth);
      }
    }
    return least;
  }

  private synchronized int small() {
    depth++;
    return 1 + small();
  }

  private synchronized long large(long seed, String name) {
    depth++;
    long mixed = (seed * 31 + name.length()) ^ (sum >>> 7);
    sum += mixed % 1000 == 0 ? name.hashCode() : mixed;
    return mixed + large(mixed, name) + name.length();
  }

  private int block() {
    synchronized (this) {
      depth++;
      return 1 + block();
    }
  }

  private synchronized int indirect() {
    depth++;
    return 1 + helper();
  }

  private int helper() {
    return indirect();
  }

  private synchronized int ping() {
    depth++;
    return 1 + pong();
  }

  private synchronized int pong() {
    return ping();
  }

  synchronized int across() {
    depth++;
    return 1 + Other.back(this);
  }

  private static final class Other {
    static int back(DeepRecursion walker) {
      return walker.across();
    }
  }
}
