package io.queuelock.examples.bench.workload.library;

import org.apache.commons.pool2.BasePooledObjectFactory;
import org.apache.commons.pool2.PooledObject;
import org.apache.commons.pool2.impl.DefaultPooledObject;
import org.apache.commons.pool2.impl.GenericObjectPool;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Threads borrow from a pool with the default limit of eight objects. */
@State(Scope.Benchmark)
public class CommonsPool {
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

  private final GenericObjectPool<long[]> pool = new GenericObjectPool<>(new Counters());

  @Benchmark
  public void borrowAndReturn() throws Exception {
    long[] counter = pool.borrowObject();
    counter[0]++;
    pool.returnObject(counter);
  }
}
