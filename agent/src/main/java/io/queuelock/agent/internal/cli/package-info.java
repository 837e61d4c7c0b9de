/** The commands of {@code java -jar queuelock.jar}. The agent never loads them. */
@NullMarked
package io.queuelock.agent.internal.cli;

import org.jspecify.annotations.NullMarked;
