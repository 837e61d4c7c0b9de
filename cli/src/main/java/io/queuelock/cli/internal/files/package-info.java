/** Finds recordings among files, folders and archives, and puts the chunks of each JVM in order. */
@NullMarked
package io.queuelock.cli.internal.files;

import org.jspecify.annotations.NullMarked;
