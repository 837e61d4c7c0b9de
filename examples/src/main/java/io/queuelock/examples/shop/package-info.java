/** An HTTP shop with one hot monitor and one hot lock. It knows nothing of queuelock. */
@NullMarked
package io.queuelock.examples.shop;

import org.jspecify.annotations.NullMarked;
