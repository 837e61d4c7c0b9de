package io.queuelock.jfr.internal.compare;

/** A figure that each run gives. The first metric decides the recommendation. */
public record Metric(String name, boolean higherIsBetter) {}
