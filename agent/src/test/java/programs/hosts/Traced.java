package programs.hosts;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Runs the workload in a pool, after saying whether a tracing agent has changed the task. */
public class Traced {
  public static class Task implements Runnable {
    @Override
    public synchronized void run() {
      Workload.main(new String[0]);
    }
  }

  public static void main(String[] args) throws Exception {
    // The agent hides its marker from getInterfaces.
    Class<?> marker =
        Class.forName("io.opentelemetry.javaagent.bootstrap.field.VirtualFieldInstalledMarker");
    System.out.println("traced: " + marker.isInstance(new Task()));
    ExecutorService pool = Executors.newSingleThreadExecutor();
    try {
      pool.submit(new Task()).get();
    } finally {
      pool.shutdown();
    }
  }
}
