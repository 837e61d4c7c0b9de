/** What the benchmarks and the fairness experiment share about the JVMs that they measure in. */
@NullMarked
package io.queuelock.examples.jvm;

import org.jspecify.annotations.NullMarked;
