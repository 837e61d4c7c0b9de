package programs.profile;

import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import jdk.jfr.consumer.RecordingStream;
import programs.Controls;
import programs.Threads;

/**
 * Causes each of the agent's events, one of them only with {@code -Dqueuelock.control=on}. Given
 * the names of events, it streams meanwhile, and prints each name once such an event has come.
 */
public class EveryEvent {
  public static void main(String[] names) throws Exception {
    if (names.length == 0) {
      causeAll();
      return;
    }
    Set<String> seen = new ConcurrentSkipListSet<>();
    try (RecordingStream stream = new RecordingStream()) {
      for (String name : names) {
        stream.onEvent(name, event -> seen.add(event.getEventType().getName()));
      }
      stream.startAsync();
      causeAll();
      while (seen.size() < names.length) {
        Thread.sleep(10);
      }
    }
    seen.forEach(System.out::println);
  }

  private static void causeAll() throws Exception {
    if (System.getProperty("queuelock.control") != null) {
      Controls.set("patience=2ms");
    }
    cause();
    // Snapshots come at random moments, so a holder must stay for a while to be seen.
    new Contested().contend(1, 1_500_000_000);
    ReentrantReadWriteLock table = new ReentrantReadWriteLock();
    table.writeLock().lock();
    Threads.start(table.readLock()::lock);
    Duel.until(table::hasQueuedThreads);
    ReentrantLock leaked = new ReentrantLock();
    leaked.lock();
    Threads.start(leaked::lock);
    Duel.until(leaked::hasQueuedThreads);
    Thread.sleep(600);
    table.writeLock().unlock();
  }

  static void cause() throws InterruptedException {
    Contested contested = new Contested();
    contested.contend(3, 5_000_000);
    contested.timeOut();
  }
}
