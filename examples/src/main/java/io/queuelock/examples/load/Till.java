package io.queuelock.examples.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import java.util.SplittableRandom;

/** Uploads one sales file over and over, so that the driver takes little CPU time from the shop. */
final class Till implements Traffic.Client {
  static final int ROWS = 5_000;
  private static final int MAX_QUANTITY = 9;

  private final HttpConnection connection;
  private final Tally tally;
  private final byte[] file;
  private final String receipt;

  Till(HttpConnection connection, List<Item> catalog, long seed, Tally tally) {
    this.connection = connection;
    this.tally = tally;
    SplittableRandom random = new SplittableRandom(seed);
    StringBuilder rows = new StringBuilder();
    long units = 0;
    for (int row = 0; row < ROWS; row++) {
      Item item = catalog.get(random.nextInt(catalog.size()));
      int quantity = 1 + random.nextInt(MAX_QUANTITY);
      rows.append(item.id()).append(',').append(quantity).append('\n');
      units += quantity;
    }
    file = rows.toString().getBytes(UTF_8);
    receipt = "rows=" + ROWS + " units=" + units;
  }

  @Override
  public void sendNext() throws IOException {
    long start = System.nanoTime();
    Answer answer = connection.send("POST /import", file);
    tally.countRequest(System.nanoTime() - start);
    answer.require(200, receipt);
  }
}
