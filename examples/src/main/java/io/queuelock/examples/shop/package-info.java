/** An HTTP shop with two hot monitors and one hot lock. It knows nothing of queuelock. */
@NullMarked
package io.queuelock.examples.shop;

import org.jspecify.annotations.NullMarked;
