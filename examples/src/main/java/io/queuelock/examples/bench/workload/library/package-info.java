/** Benchmarks of third-party libraries, each used in an everyday way. */
@NullMarked
package io.queuelock.examples.bench.workload.library;

import org.jspecify.annotations.NullMarked;
