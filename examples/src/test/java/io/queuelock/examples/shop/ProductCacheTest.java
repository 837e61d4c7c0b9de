package io.queuelock.examples.shop;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class ProductCacheTest {
  @Test
  void evictsTheLeastRecentlyUsedProduct() throws Exception {
    try (Database database = new Database(Duration.ZERO)) {
      ProductCache cache = new ProductCache(database, 2);
      for (int id : new int[] {1, 2, 1, 3, 1}) {
        assertThat(cache.get(id)).isEqualTo(database.product(id));
      }
      assertThat(cache.statistics()).isEqualTo(new ProductCache.Statistics(5, 3));

      cache.get(2);
      assertThat(cache.statistics()).isEqualTo(new ProductCache.Statistics(6, 4));
    }
  }
}
