package io.queuelock.common.internal.options;

/** A mistake in the options. The message is one line, and is all that the user needs to see. */
public final class OptionException extends Exception {
  private static final long serialVersionUID = 1;

  OptionException(String message) {
    super(message.replace("\r", "\\r").replace("\n", "\\n"));
  }
}
