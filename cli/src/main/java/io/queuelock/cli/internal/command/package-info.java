/** The commands of {@code java -jar queuelock.jar}. The agent never loads them. */
@NullMarked
package io.queuelock.cli.internal.command;

import org.jspecify.annotations.NullMarked;
