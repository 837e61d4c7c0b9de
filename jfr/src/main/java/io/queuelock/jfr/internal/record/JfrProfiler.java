package io.queuelock.jfr.internal.record;

import io.queuelock.jfr.internal.event.AcquireEvent;
import io.queuelock.jfr.internal.event.ConfigurationChangeEvent;
import io.queuelock.jfr.internal.event.ConfigurationEvent;
import io.queuelock.jfr.internal.event.HandoffEvent;
import io.queuelock.jfr.internal.event.HolderStatisticsEvent;
import io.queuelock.jfr.internal.event.MonitorEnterEvent;
import io.queuelock.jfr.internal.event.SiteStatisticsEvent;
import io.queuelock.jfr.internal.event.SnapshotEvent;
import io.queuelock.jfr.internal.event.SnapshotFrameEvent;
import io.queuelock.jfr.internal.event.SnapshotThreadEvent;
import io.queuelock.jfr.internal.event.TimeoutEvent;
import io.queuelock.jfr.internal.event.WaitingEvent;
import io.queuelock.jfr.internal.measure.LockIdentity;
import io.queuelock.jfr.internal.measure.LockKind;
import io.queuelock.jfr.internal.measure.Measurement;
import io.queuelock.jfr.internal.measure.MonitorWatch;
import io.queuelock.jfr.internal.measure.Profiler;
import io.queuelock.jfr.internal.measure.SiteCounters.Count;
import io.queuelock.jfr.internal.snapshot.Snapshots;
import io.queuelock.locks.Algorithm;
import java.security.AccessController;
import java.security.PrivilegedAction;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import jdk.jfr.Event;
import jdk.jfr.FlightRecorder;
import jdk.jfr.FlightRecorderListener;
import jdk.jfr.Recording;
import jdk.jfr.RecordingState;
import org.jspecify.annotations.Nullable;

/**
 * Measures waits while any recording runs, however it was begun. It never starts JFR itself.
 *
 * <p>The events are registered by the thread that starts JFR. Done from inside a contended lock,
 * that would be slow, and on JDK 17 could deadlock with JFR's own start.
 */
public final class JfrProfiler implements Profiler {

  private final AgentFacts agent;

  private final RecordedSites sites;
  private final Snapshots snapshots;
  private final AtomicBoolean listening = new AtomicBoolean();

  private volatile boolean recording;

  // Guarded by drainLock.
  private final Object drainLock = new Object();

  private long drainedAt = System.nanoTime();

  public JfrProfiler(AgentFacts agent) {
    this.agent = agent;

    sites = new RecordedSites(agent.switchableSettings());
    snapshots = new Snapshots(agent, sites::openWaits, agent::warn);
  }

  @Override
  @SuppressWarnings("removal") // Under a security manager the listener gets its caller's rights.
  public void listen(RecordingListener listener) {
    if (listening.compareAndSet(false, true)) {
      PrivilegedAction<Boolean> add =
          () -> {
            FlightRecorder.addListener(new Recordings(listener));
            return true;
          };
      AccessController.doPrivileged(add);
    }
  }

  private void registerEvents() {
    for (Class<? extends Event> type :
        List.of(
            AcquireEvent.class, HandoffEvent.class, TimeoutEvent.class, MonitorEnterEvent.class)) {

      FlightRecorder.register(type);
      ApplicationStacks.enableFor(type, agent);
    }

    FlightRecorder.register(WaitingEvent.class);
    FlightRecorder.register(SnapshotEvent.class);
    FlightRecorder.register(SnapshotThreadEvent.class);
    FlightRecorder.register(SnapshotFrameEvent.class);
    FlightRecorder.register(HolderStatisticsEvent.class);
    FlightRecorder.register(SiteStatisticsEvent.class);
    FlightRecorder.register(ConfigurationEvent.class);
    FlightRecorder.register(ConfigurationChangeEvent.class);
    FlightRecorder.addPeriodicEvent(SiteStatisticsEvent.class, () -> drainSites(true));
    FlightRecorder.addPeriodicEvent(ConfigurationEvent.class, this::markChunk);
    warmUp();
  }

  /** Loads what a wait needs, before a thread that is in a queue has to. */
  private void warmUp() {
    for (LockKind kind : LockKind.values()) {
      RecordedSite site = new RecordedSite("", Algorithm.MCS, kind, null);
      LockIdentity lock = new LockIdentity(kind, Object.class, 0, 0, false);
      new MonitorWatch().begin(new JfrMeasurement(site, lock, this, agent), 0).discard();
      site.drain(false, 0);
    }
  }

  private void markChunk() {
    ConfigurationEvent event = new ConfigurationEvent();
    event.cores = Runtime.getRuntime().availableProcessors();
    event.pid = ProcessHandle.current().pid();
    agent.describe(event);
    event.commit();
    snapshots.markChunk();
    drainSites(recording);
  }

  private void drainSites(boolean commit) {
    synchronized (drainLock) {
      long now = System.nanoTime();
      long covered = now - drainedAt;
      drainedAt = now;

      for (RecordedSite site : sites.toDrain()) {
        List<JfrMeasurement> open = site.openWaits.oldestFirst();
        // An error may have kept a wait from being ended.
        open.removeIf(wait -> !wait.thread.isAlive());
        open.forEach(wait -> wait.countUntil(now));

        boolean off = site.isMonitor && agent.isOff(site.site);
        site.counts.partial |= off && !site.wasOff;
        site.wasOff = off;
        site.field = site.field == null ? agent.fieldAt(site.site) : site.field;
        site.drain(commit, covered);
        if (!open.isEmpty()) {
          site.changed();
        }
      }
    }
  }

  /** Keeps track of whether any recording runs. */
  private final class Recordings implements FlightRecorderListener {
    private final Set<Long> running = ConcurrentHashMap.newKeySet();

    /** The running recordings that get snapshots. */
    private final Set<Long> aboutLocks = ConcurrentHashMap.newKeySet();

    private final RecordingListener listener;

    Recordings(RecordingListener listener) {
      this.listener = listener;
    }

    @Override
    public void recorderInitialized(FlightRecorder recorder) {
      registerEvents();
      for (Recording existing : recorder.getRecordings()) {
        recordingStateChanged(existing);
      }
    }

    @Override
    public void recordingStateChanged(Recording changed) {
      if (changed.getState() == RecordingState.RUNNING) {
        running.add(changed.getId());
        if (RecordingSettings.mayBeAboutLocks(changed)) {
          aboutLocks.add(changed.getId());
        }
      } else {
        running.remove(changed.getId());
        aboutLocks.remove(changed.getId());
      }
      synchronized (this) {
        recording = !running.isEmpty();
        listener.recordingChanged(recording);
        snapshots.setRecording(!aboutLocks.isEmpty());
      }
    }
  }

  @Override
  public @Nullable Measurement begin(
      String site, @Nullable Algorithm algorithm, LockIdentity lock, @Nullable Object monitor) {
    try {
      return new JfrMeasurement(
          sites.countersOf(site, algorithm, lock.kind()), lock, monitor, agent);
    } catch (VirtualMachineError exhausted) {
      return null;
    }
  }

  @Override
  public void switchSettings(String previous, String configuration, String by, Runnable change) {
    sites.switchTo(configuration, change);
    if (recording) {
      ConfigurationChangeEvent event = new ConfigurationChangeEvent();
      event.previous = previous;
      event.configuration = configuration;
      event.changedBy = by;
      event.commit();
    }
  }

  @Override
  public void bypassed(String site, Algorithm algorithm) {
    if (recording) {
      RecordedSite counters = sites.countersOf(site, algorithm, LockKind.MONITOR);
      counters.counts.add(Count.BYPASSES, 1);
      counters.changed();
    }
  }
}
