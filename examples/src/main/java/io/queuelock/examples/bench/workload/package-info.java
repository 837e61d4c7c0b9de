/** The benchmarks: plain Java code, which runs the same with and without the agent. */
@NullMarked
package io.queuelock.examples.bench.workload;

import org.jspecify.annotations.NullMarked;
