package io.queuelock.examples.bench.run;

import java.util.List;

/**
 * A benchmark of a third-party library.
 *
 * @param benchmark the class and method, within the library package
 * @param warmUpSeconds how long throughput keeps rising on two cores, which the JIT shares with the
 *     benchmark's threads
 */
record LibraryCase(String library, String benchmark, int threads, int warmUpSeconds) {
  static final List<LibraryCase> ALL =
      List.of(
          new LibraryCase("Derby", "Derby.readOrUpdate", 1, 14),
          new LibraryCase("Derby", "Derby.readOrUpdate", 16, 16),
          new LibraryCase("Commons Pool", "CommonsPool.borrowAndReturn", 16, 8),
          new LibraryCase("Log4j 1.2", "Log4j.info", 16, 6),
          new LibraryCase("Logback", "Logback.info", 16, 6),
          new LibraryCase("Guava's cache", "GuavaCache.get", 16, 10),
          new LibraryCase("Netty's pooled allocator", "NettyAllocator.allocateAndRelease", 16, 12));

  String name() {
    return "library: " + library + ", " + threads + (threads == 1 ? " thread" : " threads");
  }
}
