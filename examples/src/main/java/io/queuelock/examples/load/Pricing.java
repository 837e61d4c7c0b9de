package io.queuelock.examples.load;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Collectors;

/** Visitors who fetch the price list, which must be the catalog's. */
record Pricing(List<Item> catalog) implements Traffic {
  @Override
  public Client newClient(HttpConnection connection, long seed, Tally tally) {
    String prices =
        catalog.stream()
            .map(item -> BigDecimal.valueOf(item.price(), 2).toPlainString())
            .collect(Collectors.joining(" "));
    return () -> {
      long start = System.nanoTime();
      Answer answer = connection.send("GET /prices");
      tally.countRequest(System.nanoTime() - start);
      answer.require(200, prices);
    };
  }

  @Override
  public void requireBooksAgree(HttpConnection connection, Tally tally) {
    // Reading prices moves no books.
  }
}
