package io.queuelock.cli.internal.process;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Turns SIGINT and SIGTERM into a flag, and holds the JVM's exit until this is closed. A flag,
 * unlike a thread's interrupt, cannot break off the writing of a file or the stopping of a process.
 */
public final class Interruption implements AutoCloseable {
  private final CountDownLatch requested = new CountDownLatch(1);
  private final CountDownLatch closed = new CountDownLatch(1);

  public Interruption() {
    Runtime.getRuntime().addShutdownHook(new Thread(this::holdExit, "queuelock-stop"));
  }

  public void check() throws InterruptedException {
    if (requested.getCount() == 0) {
      throw new InterruptedException();
    }
  }

  /** Waits for at most this long, and returns whether a signal has come. */
  public boolean comesWithin(Duration time) throws InterruptedException {
    return requested.await(time.toNanos(), TimeUnit.NANOSECONDS);
  }

  private void holdExit() {
    requested.countDown();
    try {
      closed.await();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    closed.countDown();
  }
}
