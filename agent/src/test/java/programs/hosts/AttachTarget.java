package programs.hosts;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;
import programs.Threads;

/**
 * Keeps a crowd at a block, at a synchronized method and at a fair lock, which all exist before any
 * agent. For each line of input it waits until the places that the line names have a queue, and no
 * others.
 */
public final class AttachTarget {
  private static final Object MONITOR = new Object();
  private static final ReentrantLock FAIR = new ReentrantLock(true);

  public static void main(String[] args) throws Exception {
    Map<String, Threads.Task> places =
        Map.of(
            "block",
            AttachTarget::block,
            "method",
            AttachTarget::method,
            "lock",
            AttachTarget::lock);
    Map<String, List<Thread>> crowds = new HashMap<>();
    places.forEach(
        (name, visit) ->
            crowds.put(
                name,
                Stream.generate(
                        () ->
                            Threads.start(
                                () -> {
                                  while (true) {
                                    visit.run();
                                  }
                                }))
                    .limit(4)
                    .toList()));
    System.out.println("ready");

    BufferedReader input =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    int lines = 0;
    for (String line = input.readLine(); line != null; line = input.readLine()) {
      String wanted = line;
      if (!Threads.within(
          30_000,
          () ->
              crowds.keySet().stream()
                  .allMatch(name -> wanted.contains(name) == hasQueue(crowds.get(name))))) {
        throw new AssertionError("the places with a queue are not: " + line);
      }
      System.out.println("done " + ++lines);
    }
  }

  private static boolean hasQueue(List<Thread> crowd) {
    return crowd.stream()
        .map(thread -> List.of(thread.getStackTrace()).toString())
        .anyMatch(stack -> stack.contains(".QueuedAcquire.") || stack.contains(".GateWaiter."));
  }

  private static void block() throws InterruptedException {
    synchronized (MONITOR) {
      Thread.sleep(3);
    }
  }

  private static synchronized void method() throws InterruptedException {
    Thread.sleep(3);
  }

  private static void lock() throws InterruptedException {
    FAIR.lock();
    try {
      Thread.sleep(3);
    } finally {
      FAIR.unlock();
    }
  }
}
