/** Start-up, which joins the packages below: from the option string to a registered transformer. */
@NullMarked
package io.queuelock.agent.internal;

import org.jspecify.annotations.NullMarked;
