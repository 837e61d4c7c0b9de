package io.queuelock.examples.load;

import java.io.IOException;

/** One kind of load for one run. It has read the shop's books, so that it can check them after. */
interface Traffic {
  /** The seed fixes the requests that the client sends. */
  Client newClient(HttpConnection connection, long seed, Tally tally);

  /** Requires that the books moved by exactly what the clients were told. */
  void requireBooksAgree(HttpConnection connection, Tally tally) throws IOException;

  /** One connection's user. */
  interface Client {
    /** Sends one request, checks its answer and counts it. */
    void sendNext() throws IOException;
  }
}
