package io.queuelock.cli.internal.ab;

import io.queuelock.cli.internal.compare.Arm;
import io.queuelock.cli.internal.process.ControlledJvm;
import io.queuelock.cli.internal.process.Interruption;
import io.queuelock.common.internal.control.AgentStatus;
import io.queuelock.common.internal.control.Protocol;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * This command's claim to a JVM's settings. It must be renewed, so the agent puts the original
 * settings back even if this process is killed.
 */
public final class Reservation implements Closeable {
  private static final long RENEWALS_PER_TERM = 5;

  final ControlledJvm jvm;

  /** The JVM's status before any switch. */
  final AgentStatus original;

  private final String id = ProcessHandle.current().pid() + "-" + System.nanoTime();
  private final Interruption interruption;
  private final CountDownLatch closed = new CountDownLatch(1);
  private volatile @Nullable IOException loss;

  public Reservation(ControlledJvm jvm, Interruption interruption) throws IOException {
    this.jvm = jvm;
    this.interruption = interruption;
    jvm.ask(Protocol.Verb.RESERVE, id);
    original = jvm.status();
    Thread renewer = new Thread(this::keepRenewing, "queuelock-reservation");
    renewer.setDaemon(true);
    renewer.start();
  }

  private void keepRenewing() {
    try {
      while (!closed.await(Protocol.RESERVATION_NANOS / RENEWALS_PER_TERM, TimeUnit.NANOSECONDS)) {
        confirm();
      }
    } catch (IOException lost) {
      loss = lost;
    } catch (InterruptedException unexpected) {
      Thread.currentThread().interrupt();
    }
  }

  /** Returns why the arm's rules may have no effect, if they may. */
  List<String> switchTo(Arm arm) throws IOException {
    return jvm.ask(Protocol.Verb.TRY, id, Objects.requireNonNull(arm.changes()));
  }

  /** Throws unless the settings have been this command's all along. */
  void confirm() throws IOException {
    jvm.ask(Protocol.Verb.RENEW, id);
  }

  /** Throws if a signal has come, or the reservation is known to be over. */
  void check() throws IOException, InterruptedException {
    interruption.check();
    IOException lost = loss;
    if (lost != null) {
      throw lost;
    }
  }

  void pause(Duration time) throws IOException, InterruptedException {
    interruption.comesWithin(time);
    check();
  }

  /** Tells whether a wait has gone through a queue since the last call. */
  boolean takeQueued() throws IOException {
    return Boolean.parseBoolean(jvm.ask(Protocol.Verb.QUEUED).get(0));
  }

  /** Returns the nanoseconds that threads have waited at each site so far. */
  Map<String, Long> waitsBySite() throws IOException {
    Map<String, Long> waits = new HashMap<>();
    for (String line : jvm.ask(Protocol.Verb.SITES)) {
      String[] parts = line.split(" ", 2);
      waits.merge(parts[1], Long.parseLong(parts[0]), Long::sum);
    }
    return waits;
  }

  /** Puts the original settings back. A JVM that cannot be reached does that by itself. */
  @Override
  public void close() {
    closed.countDown();
    try {
      jvm.ask(Protocol.Verb.RELEASE, id);
    } catch (IOException unreachable) {
      // The reservation runs out.
    }
  }
}
