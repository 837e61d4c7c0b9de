/**
 * Keeps the queue in front of a monitor. The JVM's monitor stays underneath, so everything here
 * decides order and figures, and never safety.
 */
@NullMarked
package io.queuelock.agent.internal.gate;

import org.jspecify.annotations.NullMarked;
