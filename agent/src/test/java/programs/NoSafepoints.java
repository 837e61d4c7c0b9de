package programs;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordingFile;

/** A recording that is not about locks does not make the agent stop the world to take stacks. */
public class NoSafepoints {
  public static void main(String[] args) throws Exception {
    Object database = new Object();
    Object[] accounts = {new Object(), new Object(), new Object(), new Object()};
    Path file = Path.of("operations.jfr");
    try (Recording recording = new Recording()) {
      recording.enable("jdk.ExecuteVMOperation").withoutThreshold();
      recording.start();
      Threads.parallel(
          2 * accounts.length,
          index -> {
            for (int round = 0; round < 15; round++) {
              synchronized (accounts[index / 2]) {
                synchronized (database) {
                  Thread.sleep(5);
                }
              }
            }
          });
      System.gc();
      recording.stop();
      recording.dump(file);
    }
    List<String> operations =
        RecordingFile.readAllEvents(file).stream()
            .filter(event -> event.hasField("operation"))
            .map(event -> event.getString("operation"))
            .toList();
    System.out.println("recorded any: " + !operations.isEmpty());
    System.out.println("thread dumps: " + Collections.frequency(operations, "ThreadDump"));
  }
}
