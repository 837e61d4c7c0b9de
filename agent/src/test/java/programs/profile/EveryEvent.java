package programs.profile;

import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import jdk.jfr.consumer.RecordingStream;

/**
 * Causes each of the agent's events. Given the names of events, it streams meanwhile, and prints
 * each name once such an event has come.
 */
public class EveryEvent {
  public static void main(String[] names) throws Exception {
    if (names.length == 0) {
      cause();
      return;
    }
    Set<String> seen = new ConcurrentSkipListSet<>();
    try (RecordingStream stream = new RecordingStream()) {
      for (String name : names) {
        stream.onEvent(name, event -> seen.add(event.getEventType().getName()));
      }
      stream.startAsync();
      cause();
      while (seen.size() < names.length) {
        Thread.sleep(10);
      }
    }
    seen.forEach(System.out::println);
  }

  static void cause() throws InterruptedException {
    Contested contested = new Contested();
    contested.contend(3, 5_000_000);
    contested.timeOut();
  }
}
