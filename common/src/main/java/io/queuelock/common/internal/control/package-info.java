/** How a command talks to a running agent. */
@NullMarked
package io.queuelock.common.internal.control;

import org.jspecify.annotations.NullMarked;
