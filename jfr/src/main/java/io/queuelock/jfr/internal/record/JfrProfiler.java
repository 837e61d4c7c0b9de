package io.queuelock.jfr.internal.record;

import io.queuelock.jfr.internal.event.AcquireEvent;
import io.queuelock.jfr.internal.event.ConfigurationEvent;
import io.queuelock.jfr.internal.event.HandoffEvent;
import io.queuelock.jfr.internal.event.HolderStatisticsEvent;
import io.queuelock.jfr.internal.event.SiteStatisticsEvent;
import io.queuelock.jfr.internal.event.TimeoutEvent;
import io.queuelock.jfr.internal.measure.LockKind;
import io.queuelock.jfr.internal.measure.LockProfile;
import io.queuelock.jfr.internal.measure.Measurement;
import io.queuelock.jfr.internal.measure.Profiler;
import io.queuelock.locks.Algorithm;
import io.queuelock.locks.internal.waiting.WaitListener;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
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
public final class JfrProfiler implements Profiler, FlightRecorderListener {
  private final AgentFacts agent;
  private final Set<Long> runningRecordings = ConcurrentHashMap.newKeySet();

  // Two maps, since one line can both allocate a lock and open a block.
  private final Map<String, SiteCounters> monitorSites = new ConcurrentHashMap<>();
  private final Map<String, SiteCounters> lockSites = new ConcurrentHashMap<>();

  private volatile boolean recording;

  private JfrProfiler(AgentFacts agent) {
    this.agent = agent;
  }

  public static Profiler install(AgentFacts agent) {
    JfrProfiler profiler = new JfrProfiler(agent);
    FlightRecorder.addListener(profiler);
    return profiler;
  }

  @Override
  public void recorderInitialized(FlightRecorder recorder) {
    for (Class<? extends Event> type :
        List.of(AcquireEvent.class, HandoffEvent.class, TimeoutEvent.class)) {
      FlightRecorder.register(type);
      ApplicationStacks.enableFor(type, agent);
    }
    FlightRecorder.register(HolderStatisticsEvent.class);
    FlightRecorder.register(SiteStatisticsEvent.class);
    FlightRecorder.register(ConfigurationEvent.class);
    FlightRecorder.addPeriodicEvent(SiteStatisticsEvent.class, () -> drainSites(true));
    FlightRecorder.addPeriodicEvent(ConfigurationEvent.class, this::markChunk);
    warmUp();
    for (Recording existing : recorder.getRecordings()) {
      recordingStateChanged(existing);
    }
  }

  /** Loads what a wait needs, before a thread that is in a queue has to. */
  private void warmUp() {
    SiteCounters site = new SiteCounters("", Algorithm.MCS, LockKind.LOCK);
    Measurement wait = new JfrMeasurement(site, this);
    wait.charge("", 1);
    new LockProfile().begin(wait, -1).ended(WaitListener.Outcome.ACQUIRED, null);
    site.drain(false);
  }

  private void markChunk() {
    ConfigurationEvent event = new ConfigurationEvent();
    event.cores = Runtime.getRuntime().availableProcessors();
    agent.describe(event);
    event.commit();
    drainSites(recording);
  }

  private void drainSites(boolean commit) {
    for (Map<String, SiteCounters> sites : List.of(monitorSites, lockSites)) {
      for (SiteCounters site : sites.values()) {
        site.drain(commit);
      }
    }
  }

  @Override
  public void recordingStateChanged(Recording changed) {
    if (changed.getState() == RecordingState.RUNNING) {
      runningRecordings.add(changed.getId());
    } else {
      runningRecordings.remove(changed.getId());
    }
    synchronized (this) {
      recording = !runningRecordings.isEmpty();
      agent.recordingChanged(recording);
    }
  }

  @Override
  public boolean isRecording() {
    return recording;
  }

  @Override
  public @Nullable Measurement begin(
      String site, @Nullable Algorithm algorithm, LockKind kind, Object lock) {
    try {

      return new JfrMeasurement(countersOf(site, algorithm, kind), lock);
    } catch (VirtualMachineError exhausted) {
      return null;
    }
  }

  @Override
  public void bypassed(String site, Algorithm algorithm) {
    if (recording) {
      countersOf(site, algorithm, LockKind.MONITOR).bypasses.incrementAndGet();
    }
  }

  private SiteCounters countersOf(String site, @Nullable Algorithm algorithm, LockKind kind) {
    Map<String, SiteCounters> sites = kind == LockKind.MONITOR ? monitorSites : lockSites;
    SiteCounters known = sites.get(site);
    if (known != null) {
      return known;
    }
    SiteCounters made = new SiteCounters(site, algorithm, kind);
    known = sites.putIfAbsent(site, made);
    return known == null ? made : known;
  }
}
