package io.queuelock.examples.bench.workload;

/** A bounded buffer of nothing: only the count of its items matters. */
final class Buffer {
  private static final int CAPACITY = 16;

  private int items;

  /** Starts a producer, which sleeps while nobody takes. */
  static Buffer keptFull() {
    Buffer buffer = new Buffer();
    Thread producer = new Thread(buffer::produce, "producer");
    producer.setDaemon(true);
    producer.start();
    return buffer;
  }

  private void produce() {
    try {
      while (true) {
        put();
      }
    } catch (InterruptedException ended) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized void put() throws InterruptedException {
    while (items == CAPACITY) {
      wait();
    }
    items++;
    notifyAll();
  }

  synchronized void take() throws InterruptedException {
    while (items == 0) {
      wait();
    }
    items--;
    notifyAll();
  }
}
