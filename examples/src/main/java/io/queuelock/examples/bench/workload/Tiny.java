package io.queuelock.examples.bench.workload;

/** The program of the start-up benchmark. */
public final class Tiny {
  private Tiny() {}

  public static synchronized void main(String[] args) {
    System.out.println("started");
  }
}
