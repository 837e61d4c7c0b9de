package io.queuelock.cli.internal.ab;

import java.util.concurrent.CountDownLatch;

/**
 * Turns SIGINT and SIGTERM into a flag, and holds the JVM's exit until this is closed. A flag,
 * unlike a thread's interrupt, cannot break off the writing of a file or the stopping of a process.
 */
public final class Interruption implements AutoCloseable {
  private final CountDownLatch closed = new CountDownLatch(1);
  private volatile boolean requested;

  public Interruption() {
    Runtime.getRuntime().addShutdownHook(new Thread(this::holdExit, "queuelock-ab-stop"));
  }

  void check() throws InterruptedException {
    if (requested) {
      throw new InterruptedException();
    }
  }

  private void holdExit() {
    requested = true;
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
