package io.queuelock.examples.load;

/** The service answered, but not as a correct shop would. */
final class WrongAnswerException extends RuntimeException {
  private static final long serialVersionUID = 1;

  WrongAnswerException(String message) {
    super(message);
  }
}
