/** How the locks tell a profiler of their waits. */
@NullMarked
package io.queuelock.locks.internal.listener;

import org.jspecify.annotations.NullMarked;
