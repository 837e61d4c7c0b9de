package io.queuelock.examples.load;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the service said to a request such as {@code GET /health}. */
record Answer(String request, int status, String body) {
  private static final int QUOTED_CHARACTERS = 200;

  void require(int expectedStatus, String expectedBody) {
    if (status != expectedStatus || !body.equals(expectedBody)) {
      throw wrong(expectedStatus + " " + expectedBody);
    }
  }

  /** Returns the match of the whole body. */
  Matcher require(int expectedStatus, Pattern expectedBody) {
    Matcher match = expectedBody.matcher(body);
    if (status != expectedStatus || !match.matches()) {
      throw wrong(expectedStatus + " " + expectedBody);
    }
    return match;
  }

  private WrongAnswerException wrong(String expected) {
    String quoted = body.substring(0, Math.min(body.length(), QUOTED_CHARACTERS));
    return new WrongAnswerException(
        request + ": expected <" + expected + "> but got <" + status + " " + quoted + ">");
  }
}
