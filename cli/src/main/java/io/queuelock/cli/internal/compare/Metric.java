package io.queuelock.cli.internal.compare;

import org.jspecify.annotations.Nullable;

/** A figure that each run gives. The first metric decides the recommendation. */
public record Metric(String name, boolean higherIsBetter, @Nullable String unit) {
  public static final Metric ERRORS = new Metric("errors", false, "%");

  public Metric(String name, boolean higherIsBetter) {
    this(name, higherIsBetter, null);
  }

  String title() {
    return name
        + " ("
        + (unit == null ? "" : unit + ", ")
        + (higherIsBetter ? "higher" : "lower")
        + " is better)";
  }
}
