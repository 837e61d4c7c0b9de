package programs;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Predicate;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;

/** A recording begun after start-up holds true figures for a wait, a handoff and a timeout. */
public class Events {
  static final Object MONITOR = new Object();
  static final ReentrantLock LOCK = new ReentrantLock();
  static List<RecordedEvent> events;

  static void enterMonitor(Threads.Task body) throws Exception {
    synchronized (MONITOR) {
      body.run();
    }
  }

  public static void main(String[] args) throws Exception {
    Path file = Files.createTempFile("events", ".jfr");
    Thread[] waiter = new Thread[1];
    long[] releasedAt = new long[1];
    Duration waitBound;
    Duration handoffBound;
    Duration timeoutBound;
    try (Recording recording = new Recording()) {
      for (String name : List.of("Acquire", "Handoff", "Timeout")) {
        recording.enable("queuelock." + name).withThreshold(Duration.ZERO).withStackTrace();
      }
      recording.start();
      long start = System.nanoTime();
      enterMonitor(
          () -> {
            waiter[0] = Threads.startWaiter(() -> enterMonitor(() -> {}));
            Thread.sleep(200);
            releasedAt[0] = System.nanoTime();
          });
      waiter[0].join();
      waitBound = since(start);
      handoffBound = since(releasedAt[0]);
      start = System.nanoTime();
      LOCK.lock();
      Threads.start(() -> LOCK.tryLock(50, TimeUnit.MILLISECONDS)).join();
      timeoutBound = since(start);
      LOCK.unlock();
      recording.stop();
      recording.dump(file);
      events = RecordingFile.readAllEvents(file);
    } finally {
      Files.delete(file);
    }
    long waiterId = waiter[0].getId();
    expect(
        "Acquire",
        e ->
            e.getString("site").contains("Events.enterMonitor")
                && e.getThread().getJavaThreadId() == waiterId
                && e.getThread("previousOwner").getJavaName().equals("main")
                && between(e.getDuration(), 195, waitBound)
                && between(
                    e.getDuration("spinTime").plus(e.getDuration("parkTime")), 100, e.getDuration())
                && e.getStackTrace() != null);
    expect(
        "Handoff",
        e ->
            e.getThread("from").getJavaName().equals("main")
                && e.getThread("to").getJavaThreadId() == waiterId
                && between(e.getDuration("latency"), 0, handoffBound));
    expect(
        "Timeout",
        e ->
            e.getString("site").contains("Events.<clinit>")
                && e.getDuration("requested").toMillis() == 50
                && between(e.getDuration(), 45, timeoutBound));
  }

  static Duration since(long start) {
    return Duration.ofNanos(System.nanoTime() - start);
  }

  /** The upper bound is a time that this program measured; JFR's clock may differ a little. */
  static boolean between(Duration time, long lowMillis, Duration high) {
    return time.toMillis() >= lowMillis && time.compareTo(high.plusMillis(5)) <= 0;
  }

  static void expect(String name, Predicate<RecordedEvent> test) {
    List<RecordedEvent> found =
        events.stream()
            .filter(e -> e.getEventType().getName().equals("queuelock." + name))
            .toList();
    if (found.stream().noneMatch(test)) {
      throw new AssertionError("no fitting " + name + " among " + found);
    }
  }
}
