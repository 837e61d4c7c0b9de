/** The fairness experiment: how evenly does each lock serve threads that all want it at once? */
@NullMarked
package io.queuelock.examples.fairness;

import org.jspecify.annotations.NullMarked;
