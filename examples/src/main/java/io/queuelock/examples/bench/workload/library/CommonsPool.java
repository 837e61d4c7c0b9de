package io.queuelock.examples.bench.workload.library;

import org.apache.commons.pool2.BasePooledObjectFactory;
import org.apache.commons.pool2.PooledObject;
import org.apache.commons.pool2.impl.DefaultPooledObject;
import org.apache.commons.pool2.impl.GenericObjectPool;
import org.apache.commons.pool2.impl.GenericObjectPoolConfig;

/** Threads borrow from a pool with the default limit of eight objects. */
public final class CommonsPool {
  private static final class Counters extends BasePooledObjectFactory<long[]> {
    @Override
    public long[] create() {
      return new long[1];
    }

    @Override
    public PooledObject<long[]> wrap(long[] counter) {
      return new DefaultPooledObject<>(counter);
    }
  }

  private final GenericObjectPool<long[]> pool;

  public CommonsPool(boolean fair) {
    GenericObjectPoolConfig<long[]> config = new GenericObjectPoolConfig<>();
    config.setFairness(fair);
    pool = new GenericObjectPool<>(new Counters(), config);
  }

  public void borrowAndReturn() throws Exception {
    long[] counter = pool.borrowObject();
    counter[0]++;
    pool.returnObject(counter);
  }
}
