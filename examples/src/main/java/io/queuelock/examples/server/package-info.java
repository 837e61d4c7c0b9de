/** The web server that the example services share. */
@NullMarked
package io.queuelock.examples.server;

import org.jspecify.annotations.NullMarked;
