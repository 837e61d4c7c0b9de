package programs.stress;

/** Two threads' use of this object's monitor, for one sample of {@link MonitorStress}. */
abstract class MonitorRace {
  /** Guarded by this object's monitor. */
  int count;

  abstract void first();

  abstract void second();

  abstract String verdict();

  /** Takes no lock, and loses an update unless the caller excludes the other thread. */
  final void add() {
    int before = count;
    Timing.linger();
    count = before + 1;
  }

  final String ifCounted(int expected, String verdict) {
    return count == expected ? verdict : "lost update";
  }
}
