package io.queuelock.agent.internal;

/** The options are valid, but this JVM cannot honour them. The message gives the remedy. */
final class StartupException extends Exception {
  private static final long serialVersionUID = 1;

  StartupException(String message) {
    super(message);
  }
}
