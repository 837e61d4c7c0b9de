package io.queuelock.examples.load;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;

/** Tills that upload their sales. The shop must log one line for each row. */
record Importing(List<Item> catalog, long linesBefore) implements Traffic {
  private static final Pattern JOURNAL = Pattern.compile("lines=(\\d{1,18})");

  static long fetchLines(HttpConnection connection) throws IOException {
    return Long.parseLong(connection.send("GET /journal").require(200, JOURNAL).group(1));
  }

  @Override
  public Client newClient(HttpConnection connection, long seed, Tally tally) {
    return new Till(connection, catalog, seed, tally);
  }

  @Override
  public void requireBooksAgree(HttpConnection connection, Tally tally) throws IOException {
    long lines = fetchLines(connection) - linesBefore;
    Audit.requireEqual("lines logged", tally.requests() * Till.ROWS, lines);
  }
}
