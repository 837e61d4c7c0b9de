package io.queuelock.examples.load;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** One run: read the shop's books, let the customers in, and check the books again. */
record LoadRun(LoopbackTarget target, int connections, Duration timeLimit, long requestLimit) {
  record Result(Tally tally, Duration elapsed) {}

  /** Returns only if every answer was right and the books agree with the answers. */
  Result execute() throws IOException, InterruptedException {
    List<Item> catalog;
    Audit before;
    try (HttpConnection connection = new HttpConnection(target)) {
      connection.send("GET /health").require(200, "ok");
      catalog = Item.fetchCatalog(connection);
      before = Audit.fetch(connection);
    }
    long start = System.nanoTime();
    Tally tally = runCustomers(catalog);
    Duration elapsed = Duration.ofNanos(System.nanoTime() - start);
    // A new connection: the server may have closed one that sat idle through the run.
    try (HttpConnection connection = new HttpConnection(target)) {
      Audit.fetch(connection).requireChangeSince(before, tally);
    }
    return new Result(tally, elapsed);
  }

  private Tally runCustomers(List<Item> catalog) throws IOException, InterruptedException {
    Budget budget = new Budget(timeLimit, requestLimit);
    List<Customer> customers = new ArrayList<>();
    for (int seed = 0; seed < connections; seed++) {
      customers.add(new Customer(target, catalog, budget, seed));
    }
    ExecutorService threads = Executors.newFixedThreadPool(connections);
    try {
      Tally sum = new Tally();
      for (Future<Tally> customer : threads.invokeAll(customers)) {
        sum.add(customer.get());
      }
      return sum;
    } catch (ExecutionException e) {
      if (e.getCause() instanceof IOException unreachable) {
        throw unreachable;
      }
      if (e.getCause() instanceof WrongAnswerException wrong) {
        throw wrong;
      }
      throw new IllegalStateException("a customer failed", e);
    } finally {
      budget.cancel();
      threads.shutdown();
    }
  }
}
