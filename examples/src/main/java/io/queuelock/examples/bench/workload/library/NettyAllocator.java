package io.queuelock.examples.bench.workload.library;

import io.netty.buffer.PooledByteBufAllocator;
import io.netty.util.internal.logging.InternalLoggerFactory;
import io.netty.util.internal.logging.JdkLoggerFactory;
import java.util.concurrent.ThreadLocalRandom;

/** Threads outside an event loop take pooled buffers. They have no cache, so they share arenas. */
public final class NettyAllocator {
  static {
    // Netty would find Logback on the class path, and print its debug lines.
    InternalLoggerFactory.setDefaultFactory(JdkLoggerFactory.INSTANCE);
  }

  private final PooledByteBufAllocator allocator = new PooledByteBufAllocator();

  public boolean allocateAndRelease() {
    int bytes = 256 << ThreadLocalRandom.current().nextInt(4);
    return allocator.heapBuffer(bytes).writeInt(bytes).release();
  }
}
