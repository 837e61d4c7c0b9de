/** A bounded, loopback-only load driver that checks every answer of the shop. */
@NullMarked
package io.queuelock.examples.load;

import org.jspecify.annotations.NullMarked;
