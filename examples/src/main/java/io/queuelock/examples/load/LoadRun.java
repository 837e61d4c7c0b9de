package io.queuelock.examples.load;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;

/** One run: read the shop's books, let the clients in, and check the books again. */
record LoadRun(LoopbackTarget target, Route route, int connections, long requestLimit) {
  record Result(Tally tally, Duration elapsed) {}

  /** Returns only if every answer was right and the books agree with the answers. */
  Result execute(Duration timeLimit) throws IOException, InterruptedException {
    Traffic traffic;
    try (HttpConnection connection = new HttpConnection(target)) {
      connection.send("GET /health").require(200, "ok");
      traffic = route.prepare(connection);
    }
    long start = System.nanoTime();
    Tally tally = runClients(traffic, new Budget(timeLimit, requestLimit));
    Duration elapsed = Duration.ofNanos(System.nanoTime() - start);
    // A new connection: the server may have closed one that sat idle through the run.
    try (HttpConnection connection = new HttpConnection(target)) {
      traffic.requireBooksAgree(connection, tally);
    }
    return new Result(tally, elapsed);
  }

  private Tally runClients(Traffic traffic, Budget budget)
      throws IOException, InterruptedException {
    List<Callable<Tally>> clients = new ArrayList<>();
    for (int index = 0; index < connections; index++) {
      long seed = index;
      clients.add(() -> runClient(traffic, budget, seed));
    }
    ExecutorService threads = Executors.newFixedThreadPool(connections);
    try {
      Tally sum = new Tally();
      for (Future<Tally> client : threads.invokeAll(clients)) {
        sum.add(client.get());
      }
      return sum;
    } catch (ExecutionException e) {
      if (e.getCause() instanceof IOException unreachable) {
        throw unreachable;
      }
      if (e.getCause() instanceof WrongAnswerException wrong) {
        throw wrong;
      }
      throw new IllegalStateException("a client failed", e);
    } finally {
      budget.cancel();
      threads.shutdown();
    }
  }

  private Tally runClient(Traffic traffic, Budget budget, long seed) throws IOException {
    try (HttpConnection connection = new HttpConnection(target)) {
      Tally tally = new Tally();
      Traffic.Client client = traffic.newClient(connection, seed, tally);
      while (budget.takeRequest()) {
        client.sendNext();
      }
      return tally;
    } finally {
      // One client's failure ends the run for all.
      budget.cancel();
    }
  }

  /** The bounds of a run, shared by all clients. The clock starts at construction. */
  static final class Budget {
    private final long deadline;
    private final AtomicLong requestsLeft;

    Budget(Duration time, long requests) {
      deadline = System.nanoTime() + time.toNanos();
      requestsLeft = new AtomicLong(requests);
    }

    /** Whether the caller may send one more request. */
    boolean takeRequest() {
      return System.nanoTime() - deadline < 0 && requestsLeft.getAndDecrement() > 0;
    }

    void cancel() {
      requestsLeft.set(0);
    }
  }
}
