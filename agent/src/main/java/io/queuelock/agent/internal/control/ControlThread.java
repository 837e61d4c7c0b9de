package io.queuelock.agent.internal.control;

import io.queuelock.jfr.internal.measure.WaitTotals;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/** Answers the commands, ends a trial whose command has gone, and keeps the MBeans current. */
public final class ControlThread extends Thread {
  private static final long TICK_MILLIS = 1000;

  private final Requests requests;
  private final @Nullable Runnable mbeans;
  private final Logger log;
  private final Path parent = Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath();

  // The lock guards the two fields. It is not this thread's monitor, which join would take.
  private final Object lock = new Object();
  private @Nullable Mailbox mailbox;
  private boolean exiting;

  /** So that a lasting fault is logged once. */
  private boolean failing;

  private ControlThread(Requests requests, @Nullable Runnable mbeans, Logger log) {
    super(rootGroup(), null, "queuelock-control", 0, false);
    this.requests = requests;
    this.mbeans = mbeans;
    this.log = log;
    setDaemon(true);
  }

  /** A program may count, or wait for, the threads of its own group. */
  private static ThreadGroup rootGroup() {
    ThreadGroup group = Thread.currentThread().getThreadGroup();
    while (group.getParent() != null) {
      group = group.getParent();
    }
    return group;
  }

  /** {@code mbeans} is run every second. The folder is there by the time that this returns. */
  public static void launch(
      Controls controls, WaitTotals totals, @Nullable Runnable mbeans, Logger log) {
    ControlThread thread = new ControlThread(new Requests(controls, totals), mbeans, log);
    Runtime.getRuntime()
        .addShutdownHook(new Thread(thread::removeFolder, "queuelock-control-exit"));
    try {
      thread.openMailbox();
    } catch (IOException failed) {
      thread.warnOnce(failed);
    }
    thread.start();
  }

  @Override
  public void run() {
    while (true) {
      try {
        if (!tick()) {
          return;
        }
        failing = false;
      } catch (IOException | RuntimeException | VirtualMachineError | LinkageError failed) {
        warnOnce(failed);
        Thread.interrupted();
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(TICK_MILLIS));
      }
    }
  }

  /** Returns false when the JVM exits. */
  private boolean tick() throws IOException {
    try {
      Mailbox open = openMailbox();
      if (open == null) {
        return false;
      }
      open.awaitRequest(TICK_MILLIS);
      // Requests come first: after a long pause of this JVM, one of them renews the trial.
      open.answerAll(requests);
      return true;
    } finally {
      requests.controls().endTrialIfSilent(System.nanoTime());
      if (mbeans != null) {
        mbeans.run();
      }
    }
  }

  private @Nullable Mailbox openMailbox() throws IOException {
    synchronized (lock) {
      if (mailbox != null && !mailbox.exists()) {
        closeMailbox();
      }
      if (mailbox == null && !exiting) {
        mailbox = Mailbox.openIn(parent);
      }
      return mailbox;
    }
  }

  private void closeMailbox() throws IOException {
    Mailbox open = mailbox;
    mailbox = null;
    if (open != null) {
      open.close();
    }
  }

  private void removeFolder() {
    synchronized (lock) {
      exiting = true;
      try {
        closeMailbox();
      } catch (IOException busy) {
        log.debug("The control folder in {} stays: {}", parent, busy.toString());
      }
    }
  }

  private void warnOnce(Throwable failure) {
    synchronized (lock) {
      try {
        if (!failing && !exiting) {
          log.warn(
              "The commands status, set and ab --pid cannot reach this JVM for now: {}."
                  + " They need a folder in {}; make it writable, or set -Djava.io.tmpdir.",
              failure.toString(),
              parent);
        }
        failing = true;
      } catch (VirtualMachineError exhausted) {
        // The next tick tries again.
      }
    }
  }
}
