package io.queuelock.examples.bench.workload;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** JMH's thread consumes what a background thread produces. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH calls setUp.
public class ProducerConsumer {
  @Param public Kind kind;

  private Buffer buffer;
  private Thread producer;

  @Setup
  public void setUp() {
    buffer = Buffer.of(kind);
    System.gc();
    producer = new Thread(this::produce, "producer");
    producer.start();
  }

  private void produce() {
    try {
      while (true) {
        buffer.put();
      }
    } catch (InterruptedException done) {
      // The benchmark is over.
    }
  }

  @Benchmark
  public void take() throws InterruptedException {
    buffer.take();
  }

  @TearDown
  public void stop() throws InterruptedException {
    producer.interrupt();
    producer.join();
  }
}
