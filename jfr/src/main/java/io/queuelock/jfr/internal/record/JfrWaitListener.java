package io.queuelock.jfr.internal.record;

import io.queuelock.jfr.internal.event.AcquireEvent;
import io.queuelock.jfr.internal.event.HandoffEvent;
import io.queuelock.jfr.internal.event.TimeoutEvent;
import io.queuelock.locks.Algorithm;
import io.queuelock.locks.internal.listener.LockKind;
import io.queuelock.locks.internal.listener.Wait;
import io.queuelock.locks.internal.listener.WaitListener;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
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
public final class JfrWaitListener implements WaitListener, FlightRecorderListener {
  private final Set<Long> runningRecordings = ConcurrentHashMap.newKeySet();
  private volatile boolean listening;

  private JfrWaitListener() {}

  public static WaitListener install() {
    JfrWaitListener listener = new JfrWaitListener();
    FlightRecorder.addListener(listener);
    return listener;
  }

  @Override
  public void recorderInitialized(FlightRecorder recorder) {
    FlightRecorder.register(AcquireEvent.class);
    FlightRecorder.register(HandoffEvent.class);
    FlightRecorder.register(TimeoutEvent.class);
    // Loads what a wait needs, before a thread that is in a queue has to.
    new RecordedWait("", Algorithm.MCS, LockKind.LOCK, this).acquired(0, 0);
    for (Recording recording : recorder.getRecordings()) {
      recordingStateChanged(recording);
    }
  }

  @Override
  public void recordingStateChanged(Recording recording) {
    if (recording.getState() == RecordingState.RUNNING) {
      runningRecordings.add(recording.getId());
    } else {
      runningRecordings.remove(recording.getId());
    }
    synchronized (this) {
      listening = !runningRecordings.isEmpty();
    }
  }

  @Override
  public boolean isListening() {
    return listening;
  }

  @Override
  public @Nullable Wait begin(String site, Algorithm algorithm, LockKind kind, Object lock) {
    try {
      return new RecordedWait(site, algorithm, kind, lock);
    } catch (VirtualMachineError exhausted) {
      return null;
    }
  }

  @Override
  public void bypassed(String site, String reason) {
    // Such an entry has no wait of its own, and so no event.
  }
}
