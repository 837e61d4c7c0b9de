/** What {@code control=on} adds: the requests of the commands, the MBeans, and who may switch. */
@NullMarked
package io.queuelock.agent.internal.control;

import org.jspecify.annotations.NullMarked;
