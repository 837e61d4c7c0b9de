package io.queuelock.examples.shop;

import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The hot monitor: a least-recently-used cache that loads while it holds its lock. No product is
 * loaded twice at once, and every reader waits behind a miss.
 */
final class ProductCache {
  record Statistics(long lookups, long misses) {}

  private final Database database;
  private final int capacity;
  private final Map<Integer, Product> leastRecentFirst = new LinkedHashMap<>(16, 0.75f, true);
  private long lookups;
  private long misses;

  ProductCache(Database database, int capacity) {
    this.database = database;
    this.capacity = capacity;
  }

  synchronized Product get(int id) throws SQLException, InterruptedException {
    // The count is read before the load and written after it, so any overlap loses an update.
    long earlierLookups = lookups;
    Product product = leastRecentFirst.get(id);
    if (product == null) {
      product = database.product(id);
      misses++;
      leastRecentFirst.put(id, product);
      if (leastRecentFirst.size() > capacity) {
        leastRecentFirst.remove(leastRecentFirst.keySet().iterator().next());
      }
    }
    lookups = earlierLookups + 1;
    return product;
  }

  synchronized Statistics statistics() {
    return new Statistics(lookups, misses);
  }
}
