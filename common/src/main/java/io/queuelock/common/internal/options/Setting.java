package io.queuelock.common.internal.options;

import org.jspecify.annotations.Nullable;

/**
 * One option as the user gave it.
 *
 * @param name the key as messages show it, which for a site rule is not {@code lock}
 * @param text the value, without surrounding spaces
 * @param origin where the user will find it, such as "the agent argument"
 */
record Setting(Key key, String name, String text, String origin) {
  Setting(Key key, String text, String origin) {
    this(key, key.toString(), text, origin);
  }

  OptionException rejected(String reason) {
    return rejected(reason, null);
  }

  OptionException rejected(String reason, @Nullable String betterValue) {
    String problem = "bad value \"" + text + "\" for " + name + " in " + origin + ": " + reason;
    String advice = betterValue == null ? "" : " Did you mean " + name + "=" + betterValue + "?";
    return new OptionException(problem + "; " + name + " takes " + key.takes() + "." + advice);
  }
}
