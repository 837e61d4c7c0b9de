package programs;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;

/**
 * Threads enter a synchronized map in the order of their arrival, and their waits and the holder go
 * by the application's frames. A wrapper that only the JDK's code calls gets no queue.
 */
public final class WrappedMap {
  private static final Map<Integer, Integer> MAP =
      Collections.synchronizedMap(new LinkedHashMap<>());

  public static void main(String[] args) throws Exception {
    Path file = Path.of("wrapped.jfr");
    try (Recording recording = new Recording()) {
      recording.start();
      List<Thread> waiters = new ArrayList<>();
      hold(
          () -> {
            for (int arrival = 0; arrival < 4; arrival++) {
              int key = arrival;
              waiters.add(Threads.startWaiter(() -> put(key)));
            }
            // The holder stays until snapshots, which come at random moments, have surely seen it.
            Thread.sleep(2_000);
          });
      put(4);
      for (Thread waiter : waiters) {
        waiter.join();
      }
      recording.dump(file);
    }
    check(List.copyOf(MAP.keySet()).equals(List.of(0, 1, 2, 3, 4)), "entered as " + MAP.keySet());
    List<RecordedEvent> events = RecordingFile.readAllEvents(file);
    check(has(events, "queuelock.SiteStatistics", "site", "programs.WrappedMap.put:"), "no site");
    check(
        has(events, "queuelock.HolderStatistics", "holderSite", "programs.WrappedMap.hold:"),
        "no holder");
    checkThatTheJdksCallsNeverQueue();
  }

  private static void put(int key) {
    MAP.put(key, key);
  }

  private static void hold(Threads.Task body) {
    MAP.computeIfAbsent(
        -1,
        key -> {
          Threads.orHalt(body).run();
          return null;
        });
  }

  private static void checkThatTheJdksCallsNeverQueue() throws Exception {
    List<Integer> list = Collections.synchronizedList(new ArrayList<>());
    List<Thread> waiters = new ArrayList<>();
    synchronized (list) {
      for (int count = 0; count < 4; count++) {
        Thread waiter = Threads.startWaiter(() -> new ArrayList<>(list));
        check(Threads.isAtMonitor(waiter), "a call of the JDK's has queued");
        waiters.add(waiter);
      }
    }
    for (Thread waiter : waiters) {
      waiter.join();
    }
  }

  private static boolean has(List<RecordedEvent> events, String type, String field, String start) {
    return events.stream()
        .anyMatch(
            event ->
                event.getEventType().getName().equals(type)
                    && event.getString(field).startsWith(start));
  }

  private static void check(boolean holds, String otherwise) {
    if (!holds) {
      throw new AssertionError(otherwise);
    }
  }
}
