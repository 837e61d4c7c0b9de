/** Shows a report or a comparison as one HTML page that works offline. */
@NullMarked
package io.queuelock.cli.internal.html;

import org.jspecify.annotations.NullMarked;
