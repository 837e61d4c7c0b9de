package programs.stress;

/** Races to enter a monitor. */
final class EntryRaces {
  private EntryRaces() {}

  static final class Exclusion extends MonitorRace {
    @Override
    void first() {
      for (int round = 0; round < 2; round++) {
        synchronized (this) {
          add();
        }
      }
    }

    @Override
    void second() {
      first();
    }

    @Override
    String verdict() {
      return ifCounted(4, "counted");
    }
  }

  static final class Visibility extends MonitorRace {
    private int early;
    private int late;
    private int seen;

    @Override
    void first() {
      synchronized (this) {
        early = 1;
        Timing.linger();
        late = 1;
      }
    }

    @Override
    void second() {
      synchronized (this) {
        seen = late + early;
      }
    }

    @Override
    String verdict() {
      return VisibilityStress.verdict(seen);
    }
  }

  static final class BlockAgainstMethod extends MonitorRace {
    @Override
    void first() {
      synchronized (this) {
        second();
        add();
      }
    }

    @Override
    synchronized void second() {
      add();
    }

    @Override
    String verdict() {
      return ifCounted(3, "counted");
    }
  }

  /** The callback holds the monitor, while the other thread may hold the gate. */
  static final class AgainstUnrewritten extends MonitorRace {
    @Override
    void first() {
      synchronized (this) {
        add();
      }
    }

    @Override
    void second() {
      Unrewritten.holding(
          this,
          () -> {
            add();
            first();
          });
    }

    @Override
    String verdict() {
      return ifCounted(3, "counted");
    }
  }
}
