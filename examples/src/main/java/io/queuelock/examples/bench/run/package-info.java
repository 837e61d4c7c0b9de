/** Runs the benchmarks with and without the agent, in turns. */
@NullMarked
package io.queuelock.examples.bench.run;

import org.jspecify.annotations.NullMarked;
