package io.queuelock.examples.load;

/** Clients that ask for a service's one page, which must say "ok". */
final class Asking implements Traffic {
  @Override
  public Client newClient(HttpConnection connection, long seed, Tally tally) {
    return () -> {
      long start = System.nanoTime();
      Answer answer = connection.send("GET /");
      tally.countRequest(System.nanoTime() - start);
      answer.require(200, "ok");
    };
  }

  @Override
  public void requireBooksAgree(HttpConnection connection, Tally tally) {
    // Such a service keeps no books.
  }
}
