package io.queuelock.examples.load;

import java.io.IOException;
import java.util.List;

/** Customers who browse and order. */
record Shopping(List<Item> catalog, Audit before) implements Traffic {
  @Override
  public Client newClient(HttpConnection connection, long seed, Tally tally) {
    return new Customer(connection, catalog, seed, tally);
  }

  @Override
  public void requireBooksAgree(HttpConnection connection, Tally tally) throws IOException {
    Audit.fetch(connection).requireChangeSince(before, tally);
  }
}
