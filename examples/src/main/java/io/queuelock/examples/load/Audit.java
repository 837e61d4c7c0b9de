package io.queuelock.examples.load;

import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The shop's own books at one moment. */
record Audit(long orders, long revenue, long stock, long lookups) {
  private static final Pattern BODY =
      Pattern.compile(
          "orders=(\\d{1,18}) revenue=(\\d{1,18}) stock=(\\d{1,18}) lookups=(\\d{1,18})"
              + " misses=\\d+");

  static Audit fetch(HttpConnection connection) throws IOException {
    Matcher fields = connection.send("GET /audit").require(200, BODY);
    return new Audit(
        Long.parseLong(fields.group(1)),
        Long.parseLong(fields.group(2)),
        Long.parseLong(fields.group(3)),
        Long.parseLong(fields.group(4)));
  }

  /** Requires that the books moved by exactly what the customers were told. */
  void requireChangeSince(Audit before, Tally tally) {
    requireEqual("orders stored", tally.orders(), orders - before.orders);
    requireEqual("revenue", tally.revenue(), revenue - before.revenue);
    requireEqual("units taken from stock", tally.units(), before.stock - stock);
    requireEqual("cache lookups", tally.requests(), lookups - before.lookups);
    long expectedNumber = before.orders + 1;
    for (long number : tally.sortedOrderNumbers()) {
      requireEqual("next order number", expectedNumber++, number);
    }
  }

  static void requireEqual(String what, long expected, long actual) {
    if (actual != expected) {
      throw new WrongAnswerException(
          "%s: expected %s but got %s (a lost update, or the shop has another client)"
              .formatted(what, expected, actual));
    }
  }
}
