package io.queuelock.common.internal.options;

import org.jspecify.annotations.Nullable;

/**
 * One option as the user gave it.
 *
 * @param text the value, without surrounding spaces
 * @param origin where the user will find it, such as "the agent argument"
 */
record Setting(Key key, String text, String origin) {
  OptionException rejected(String reason) {
    return rejected(reason, null);
  }

  OptionException rejected(String reason, @Nullable String betterValue) {
    String problem = "bad value \"" + text + "\" for " + key + " in " + origin + ": " + reason;
    String advice = betterValue == null ? "" : " Did you mean " + key + "=" + betterValue + "?";
    return new OptionException(problem + "; " + key + " takes " + key.takes() + "." + advice);
  }
}
