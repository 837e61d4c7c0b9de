/** Services that are little more than a real, unmodified library behind Tomcat. */
@NullMarked
package io.queuelock.examples.libraries;

import org.jspecify.annotations.NullMarked;
