/** The locks of the fairness experiment, which the benchmarks' harness runs. */
@NullMarked
package io.queuelock.examples.fairness;

import org.jspecify.annotations.NullMarked;
