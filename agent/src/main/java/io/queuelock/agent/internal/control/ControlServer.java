package io.queuelock.agent.internal.control;

import io.queuelock.jfr.internal.measure.Daemons;
import io.queuelock.jfr.internal.measure.SiteTotals;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/**
 * Answers the commands, and ends a reservation whose command has gone. It runs no application code.
 */
public final class ControlServer {
  private static final long TICK_MILLIS = 1000;

  private final Requests requests;

  private final Logger log;
  private final Path parent = Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath();

  // The lock guards the two fields.
  private final Object lock = new Object();
  private @Nullable Mailbox mailbox;
  private boolean exiting;

  private final CountDownLatch opened = new CountDownLatch(1);

  /** Whether the last tick failed, so that a lasting fault is logged only once. */
  private boolean failing;

  private ControlServer(Requests requests, Logger log) {
    this.requests = requests;
    this.log = log;
  }

  /** The folder is there by the time that this returns. */
  public static void launch(Controls controls, SiteTotals totals, Logger log) {
    ControlServer server = new ControlServer(new Requests(controls, totals), log);
    Runtime.getRuntime()
        .addShutdownHook(new Thread(server::removeFolder, "queuelock-control-exit"));
    Daemons.start("queuelock-control", server::serve);
    try {
      server.opened.await();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void serve() {
    // The JDK's thread that watches the folder joins its maker's group, so this thread makes it.
    try {
      openMailbox();
    } catch (IOException | RuntimeException failed) {
      warnOnce(failed);
    } finally {
      opened.countDown();
    }
    while (true) {
      try {
        if (!tick()) {
          return;
        }
        failing = false;
      } catch (IOException | RuntimeException | VirtualMachineError | LinkageError failed) {
        warnOnce(failed);
        Daemons.pause(TICK_MILLIS);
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
      // Requests come first: after a long pause of this JVM, one of them renews the reservation.
      open.answerAll(requests);
      return true;
    } finally {
      requests.controls().releaseIfSilent(System.nanoTime());
    }
  }

  private @Nullable Mailbox openMailbox() throws IOException {
    synchronized (lock) {
      if (mailbox != null && !mailbox.touch()) {
        closeMailbox();
      }
      if (mailbox == null && !exiting) {
        mailbox = Mailbox.openIn(parent, warning -> log.warn("{}", warning));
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
