package io.queuelock.agent.internal.gate;

import io.queuelock.jfr.internal.measure.Measurement;

/** A measured wait that bypassed the gate. Its thread keeps it until it leaves the monitor. */
record UngatedHold(int hash, Measurement measured) {
  private static final ThreadLocal<UngatedHold> CURRENT = new ThreadLocal<>();

  static void begin(int hash, Measurement measured) {
    UngatedHold outer = CURRENT.get();
    if (outer != null) {
      // There is room for one. The outer wait is reported now, with its hold cut short.
      outer.measured.released();
    }
    CURRENT.set(new UngatedHold(hash, measured));
  }

  /** Called when the thread leaves a monitor whose gate it does not hold. */
  static void end(Object monitor, int hash, boolean aboutToWait) {
    UngatedHold hold = CURRENT.get();
    if (hold != null && hold.hash == hash && (aboutToWait || !Thread.holdsLock(monitor))) {
      CURRENT.remove();
      hold.measured.released();
    }
  }
}
