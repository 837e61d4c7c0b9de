package io.queuelock.examples.bench.workload.library;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import java.util.concurrent.ThreadLocalRandom;

/** A bounded cache that holds half of the keys, so every other read loads and evicts. */
public final class GuavaCache {
  private static final int KEYS = 2_000;

  private final LoadingCache<Integer, String> cache =
      CacheBuilder.newBuilder()
          .maximumSize(KEYS / 2)
          .build(CacheLoader.from(key -> "value " + key));

  public String get() {
    return cache.getUnchecked(ThreadLocalRandom.current().nextInt(KEYS));
  }
}
