package io.queuelock.examples.bench.workload;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.management.JMException;
import javax.management.ObjectName;

/**
 * Counts the queue nodes that contended waits have made. It runs with a collector that frees
 * nothing, so the heap still has every object that was ever allocated.
 */
public final class QueueNodes {
  private static final int THREADS = 4;
  private static final int ENTRIES_EACH = 10_000;

  private QueueNodes() {}

  public static void main(String[] args) throws InterruptedException, JMException {
    ReentrantLock lock = new ReentrantLock();
    List<Thread> threads =
        Stream.generate(() -> new Thread(() -> enterOften(lock))).limit(THREADS).toList();
    threads.forEach(Thread::start);
    for (Thread thread : threads) {
      thread.join();
    }

    String histogram =
        (String)
            ManagementFactory.getPlatformMBeanServer()
                .invoke(
                    new ObjectName("com.sun.management:type=DiagnosticCommand"),
                    "gcClassHistogram",
                    new Object[] {new String[] {"-all"}},
                    new String[] {String[].class.getName()});
    System.out.println("figure: entries = " + THREADS * ENTRIES_EACH);
    System.out.println("figure: waits in the queue = " + instances(histogram, "WaitQueue\\$Place"));
    System.out.println(
        "figure: queue nodes made = "
            + instances(histogram, "(ClhLock\\$Node|McsLock\\$Node|TicketLedger\\$Ticket)"));
  }

  private static void enterOften(ReentrantLock lock) {
    for (int entry = 0; entry < ENTRIES_EACH; entry++) {
      lock.lock();
      try {
        Work.burn(1000);
      } finally {
        lock.unlock();
      }
    }
  }

  private static long instances(String histogram, String className) {
    return Pattern.compile("(?m)^ *\\d+: +(\\d+) +\\d+ +\\S+\\." + className + "$")
        .matcher(histogram)
        .results()
        .mapToLong(row -> Long.parseLong(row.group(1)))
        .sum();
  }
}
