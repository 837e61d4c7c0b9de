package io.queuelock.examples.load;

import java.io.IOException;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Pattern;

/** Browses and orders on one connection, checking each answer before it sends the next request. */
final class Customer implements Traffic.Client {
  private static final int ORDER_PERCENT = 15;
  private static final int MAX_QUANTITY = 3;
  private static final Pattern RECEIPT = Pattern.compile("order=(\\d{1,18}) .*");

  private final HttpConnection connection;
  private final List<Item> catalog;
  private final SplittableRandom random;
  private final Tally tally;

  Customer(HttpConnection connection, List<Item> catalog, long seed, Tally tally) {
    this.connection = connection;
    this.catalog = catalog;
    this.random = new SplittableRandom(seed);
    this.tally = tally;
  }

  @Override
  public void sendNext() throws IOException {
    Item item = catalog.get(random.nextInt(catalog.size()));
    if (random.nextInt(100) < ORDER_PERCENT) {
      order(item, 1 + random.nextInt(MAX_QUANTITY));
    } else {
      browse(item);
    }
  }

  private void browse(Item item) throws IOException {
    timed("GET /product?id=" + item.id())
        .require(200, "product=" + item.id() + " price=" + item.price());
  }

  private void order(Item item, int quantity) throws IOException {
    Answer answer = timed("POST /order?product=" + item.id() + "&quantity=" + quantity);
    if (answer.status() == 503) {
      answer.require(503, "error: checkout is busy");
      tally.countTimeout();
      return;
    }
    long number = Long.parseLong(answer.require(201, RECEIPT).group(1));
    long total = item.price() * quantity;
    answer.require(
        201,
        "order=%s product=%s quantity=%s total=%s".formatted(number, item.id(), quantity, total));
    tally.countOrder(number, quantity, total);
  }

  private Answer timed(String request) throws IOException {
    long start = System.nanoTime();
    Answer answer = connection.send(request);
    tally.countRequest(System.nanoTime() - start);
    return answer;
  }
}
