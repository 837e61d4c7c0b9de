package io.queuelock.cli.internal.ab;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * A started process, and every descendant seen so far: they are remembered, since a process whose
 * parent ends can no longer be found through it.
 */
final class ProcessTree implements AutoCloseable {
  private static final long POLL_MILLIS = 20;
  private static final long LONGEST_SCAN_GAP_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
  private static final Duration KILL_WAIT = Duration.ofSeconds(5);

  private final Set<ProcessHandle> members = new LinkedHashSet<>();
  private final Duration grace;
  private final long started;
  private final Process root;
  private long lastScan;

  ProcessTree(ProcessBuilder builder, Path log, Duration grace) throws RunFailure, IOException {
    this.grace = grace;
    builder.redirectErrorStream(true).redirectOutput(log.toFile());
    started = System.nanoTime();
    lastScan = started;
    try {
      root = builder.start();
    } catch (IOException failure) {
      throw new RunFailure(String.valueOf(failure.getMessage()));
    }
    members.add(root.toHandle());
    root.getOutputStream().close();
  }

  /** Waits briefly, and returns as soon as the process ends. */
  boolean awaitEnd() throws InterruptedException {
    watch();
    return root.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS);
  }

  /** Throws if the caller must stop waiting. */
  interface Check {
    void run() throws RunFailure, IOException, InterruptedException;
  }

  /**
   * Returns the seconds that the process took.
   *
   * @param deadline by {@code System.nanoTime}, of which {@code timeout} is the cause
   */
  double awaitSuccess(String subject, long deadline, Duration timeout, Check check)
      throws RunFailure, IOException, InterruptedException {
    while (!awaitEnd()) {
      check.run();
      RunFailure.checkTime(subject + " had not ended", deadline, timeout);
    }
    double seconds = (System.nanoTime() - started) / 1e9;
    // A program that Ctrl-C cut short may still end with status 0.
    check.run();
    if (status() != 0) {
      throw new RunFailure(subject + " ended with status " + status());
    }
    return seconds;
  }

  /** A scan takes processor time from the program, so scans thin out as it ages. */
  void watch() {
    if (System.nanoTime() - lastScan >= Math.min(lastScan - started, LONGEST_SCAN_GAP_NANOS)) {
      scan();
    }
  }

  boolean hasEnded() {
    return !root.isAlive();
  }

  int status() {
    return root.exitValue();
  }

  /** Asks every process to end, and returns whether all did within the grace time. */
  boolean stop() {
    scan();
    members.forEach(ProcessHandle::destroy);
    if (awaitAll(grace, false)) {
      return true;
    }
    awaitAll(KILL_WAIT, true);
    return false;
  }

  @Override
  public void close() {
    stop();
  }

  private boolean awaitAll(Duration limit, boolean kill) {
    long deadline = System.nanoTime() + limit.toNanos();
    for (scan(); !members.isEmpty(); scan()) {
      if (kill) {
        members.forEach(ProcessHandle::destroyForcibly);
      }
      if (System.nanoTime() - deadline > 0) {
        return false;
      }
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
    }
    return true;
  }

  private void scan() {
    members.removeIf(member -> !member.isAlive() || isZombie(member));
    Set<ProcessHandle> found = new LinkedHashSet<>();
    for (ProcessHandle member : members) {
      if (!found.contains(member)) {
        member.descendants().forEach(found::add);
      }
    }
    found.removeIf(ProcessTree::isZombie);
    members.addAll(found);
    lastScan = System.nanoTime();
  }

  /** An ended orphan counts as alive until it is reaped, which in a container may be never. */
  private static boolean isZombie(ProcessHandle process) {
    try {
      String status = Files.readString(Path.of("/proc/" + process.pid() + "/status"));
      return status.contains("\nState:\tZ") && status.contains("\nThreads:\t1\n");
    } catch (IOException notLinuxOrGone) {
      return false;
    }
  }
}
