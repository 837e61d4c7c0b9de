package io.queuelock.cli.internal.ab;

import io.queuelock.cli.internal.compare.Arm;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** One run's place in an experiment. */
record Step(Kind kind, int round, Arm arm) {
  private static final int LONGEST_ARM_IN_FILE_NAME = 40;

  /** In the order in which they run. Only a {@code ROUND} is timed. */
  enum Kind {
    WARMUP,
    ROUND,
    PROFILE
  }

  /** Returns every step. Each round runs every arm, in an order that the seed shuffles. */
  static List<Step> schedule(Plan plan) {
    List<Step> steps = new ArrayList<>();
    Random random = new Random(plan.seed());
    for (Kind kind : Kind.values()) {
      int rounds =
          switch (kind) {
            // A service warms up within each run.
            case WARMUP -> plan.load() == null ? plan.warmups() : 0;
            case ROUND -> plan.runs();
            case PROFILE -> plan.profile() ? 1 : 0;
          };
      for (int round = 1; round <= rounds; round++) {
        List<Arm> order = new ArrayList<>(plan.arms());
        Collections.shuffle(order, random);
        for (Arm arm : order) {
          steps.add(new Step(kind, round, arm));
        }
      }
    }
    return steps;
  }

  String title() {
    return stage() + ": " + arm.name();
  }

  /** The arm's number keeps apart names that differ only in what a file name cannot hold. */
  String fileName(Plan plan) {
    String safe = arm.name().replaceAll("[^A-Za-z0-9]+", "-");
    return plan.arms().indexOf(arm)
        + "-"
        + safe.substring(0, Math.min(safe.length(), LONGEST_ARM_IN_FILE_NAME))
        + "-"
        + stage().replace(" ", "");
  }

  private String stage() {
    return switch (kind) {
      case WARMUP -> "warm-up " + round;
      case ROUND -> "round " + round;
      case PROFILE -> "recording";
    };
  }
}
