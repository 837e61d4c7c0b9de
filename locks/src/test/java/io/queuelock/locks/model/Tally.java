package io.queuelock.locks.model;

/** What a check has covered. The checker runs one thread at a time, and ignores this class. */
final class Tally {
  private static final Tally TOTAL = new Tally();

  private int runs;
  private int wakeUps;
  private int giveUps;

  private Tally() {}

  static void reset() {
    TOTAL.runs = 0;
    TOTAL.wakeUps = 0;
    TOTAL.giveUps = 0;
  }

  static void run() {
    TOTAL.runs++;
  }

  static void wakeUp() {
    TOTAL.wakeUps++;
  }

  static void giveUp() {
    TOTAL.giveUps++;
  }

  static int wakeUps() {
    return TOTAL.wakeUps;
  }

  static int giveUps() {
    return TOTAL.giveUps;
  }

  static String summary() {
    return "%d interleavings passed, with %d wake-ups and %d give-ups"
        .formatted(TOTAL.runs, TOTAL.wakeUps, TOTAL.giveUps);
  }
}
