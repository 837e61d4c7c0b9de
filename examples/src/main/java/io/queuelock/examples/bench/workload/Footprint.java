package io.queuelock.examples.bench.workload;

import java.lang.management.ManagementFactory;

/** Prints, as {@code figure: NAME = VALUE}, what monitors cost in memory. */
public final class Footprint {

  /** Keeps the JIT from removing the monitors. */
  private static final Object[] ESCAPED = new Object[1];

  private Footprint() {}

  public static void main(String[] args) {
    lockEachOnce(1_000_000);
    for (int millions : new int[] {1, 10}) {
      long heapBefore = liveBytes();
      long start = System.nanoTime();
      lockEachOnce(millions * 1_000_000);
      long nanos = System.nanoTime() - start;
      print(millions + "M objects locked once (ns each)", nanos / (millions * 1e6));
      print(
          millions + "M objects locked once (KB kept)",
          Math.max(0, liveBytes() - heapBefore) / 1e3);
    }
  }

  private static void lockEachOnce(int count) {
    for (int index = 0; index < count; index++) {
      Object monitor = new Object();
      synchronized (monitor) {
        ESCAPED[0] = monitor;
      }
    }
  }

  private static long liveBytes() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  private static void print(String name, double value) {
    System.out.println("figure: " + name + " = " + value);
  }
}
