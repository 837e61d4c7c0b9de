/** Care of the agent's temporary files. */
@NullMarked
package io.queuelock.common.internal.files;

import org.jspecify.annotations.NullMarked;
