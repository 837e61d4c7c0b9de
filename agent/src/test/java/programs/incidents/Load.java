package programs.incidents;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import jdk.jfr.Configuration;
import jdk.jfr.Recording;
import programs.Threads;

/** Keeps threads busy during one recording, and adds up the waiting that they measure. */
final class Load {
  private final List<Threads.Task> loops = new ArrayList<>();
  private final LongAdder waitedNanos = new LongAdder();
  private volatile boolean stopped;

  Load repeat(int threads, long pauseMillis, Threads.Task task) {
    Threads.Task loop =
        () -> {
          while (!stopped) {
            task.run();
            nap(pauseMillis);
          }
        };
    loops.addAll(Collections.nCopies(threads, loop));
    return this;
  }

  void waitedSince(long startNanos) {
    waitedNanos.add(System.nanoTime() - startNanos);
  }

  /** Runs for two seconds into {@code NAME.jfr}, and prints {@code NAME=nanoseconds waited}. */
  void record(String name) throws Exception {
    record(name, 2_000);
  }

  void record(String name, long millis) throws Exception {
    try (Recording recording = new Recording(Configuration.getConfiguration("default"))) {
      recording.enable("jdk.JavaMonitorEnter").withThreshold(Duration.ofMillis(1));
      recording.enable("jdk.ThreadPark").withThreshold(Duration.ofMillis(5));
      if (!name.equals("ledger")) {
        // As under report --pid. One incident stays a plain recording of the JVM's.
        recording.enable("jdk.ThreadDump").withPeriod(Duration.ofMillis(71));
      }
      recording.start();
      List<Thread> threads = loops.stream().map(Threads::start).toList();
      Thread.sleep(millis);
      stopped = true;
      for (Thread thread : threads) {
        thread.join();
      }
      recording.stop();
      recording.dump(Path.of(name + ".jfr"));
    }
    System.out.println(name + "=" + waitedNanos.sum());
  }

  static void nap(long millis) {
    try {
      if (millis > 0) {
        Thread.sleep(millis);
      }
    } catch (InterruptedException unexpected) {
      throw new IllegalStateException(unexpected);
    }
  }
}
