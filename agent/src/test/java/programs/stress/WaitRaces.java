package programs.stress;

/** Races to end a wait. A lost notification is a hang. */
final class WaitRaces {
  private WaitRaces() {}

  static final class NotifyAgainstTimeout extends MonitorRace {
    private static final long AROUND_THE_TIMEOUT_NANOS = 2_000_000;

    private volatile boolean waiting;
    private String verdict;

    @Override
    synchronized void first() {
      synchronized (this) {
        waiting = true;
        try {
          wait(1);
          verdict = count == 0 ? "timed out" : "notified";
        } catch (InterruptedException unexpected) {
          verdict = "stray interrupt";
        }
      }
      add();
    }

    @Override
    void second() {
      Timing.until(() -> waiting);
      Timing.pause(Timing.below(AROUND_THE_TIMEOUT_NANOS));
      synchronized (this) {
        notify();
        add();
      }
    }

    @Override
    String verdict() {
      return ifCounted(2, verdict);
    }
  }

  static final class NotifyAgainstInterrupt extends MonitorRace {
    private final Interruption interruption = new Interruption();
    private volatile boolean waiting;
    private volatile boolean woke;
    private String verdict;

    @Override
    void first() {
      interruption.aimAtCaller();
      boolean caught = false;
      synchronized (this) {
        waiting = true;
        try {
          while (count == 0) {
            wait();
          }
        } catch (InterruptedException expected) {
          caught = true;
        }
        add();
      }
      woke = true;
      verdict = interruption.settle(caught, "notified");
    }

    @Override
    void second() {
      Timing.until(() -> waiting);
      Timing.linger();
      boolean interruptFirst = Timing.oneIn(2);
      if (interruptFirst) {
        interruption.send();
      }
      synchronized (this) {
        notify();
        add();
      }
      if (!interruptFirst) {
        // Otherwise the interrupt would always make up for a lost notification.
        if (Timing.oneIn(2)) {
          Timing.until(() -> woke);
        }
        interruption.send();
      }
    }

    @Override
    String verdict() {
      return ifCounted(2, verdict);
    }
  }
}
