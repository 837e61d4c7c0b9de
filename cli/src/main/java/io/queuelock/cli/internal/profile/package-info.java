/** Adds waits up into the profile, from which every finding and format is made. */
@NullMarked
package io.queuelock.cli.internal.profile;

import org.jspecify.annotations.NullMarked;
