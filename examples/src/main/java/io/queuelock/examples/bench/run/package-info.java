/** Runs the benchmarks with and without the agent, and writes the tables and the plot. */
@NullMarked
package io.queuelock.examples.bench.run;

import org.jspecify.annotations.NullMarked;
