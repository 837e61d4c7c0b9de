package io.queuelock.examples.bench.run;

import java.util.List;

/**
 * A benchmark of a third-party library.
 *
 * @param benchmark the class and method, within the library package
 * @param warmUpSeconds how long the JIT needs on two cores
 */
record LibraryCase(String library, String benchmark, int threads, int warmUpSeconds) {
  static final List<LibraryCase> ALL =
      List.of(
          new LibraryCase("Derby", "Derby.readOrUpdate", 1, 9),
          new LibraryCase("Derby", "Derby.readOrUpdate", 16, 14),
          new LibraryCase("Commons Pool", "CommonsPool.borrowAndReturn", 16, 5),
          new LibraryCase("Log4j 1.2", "Log4j.info", 16, 4),
          new LibraryCase("Logback", "Logback.info", 16, 4),
          new LibraryCase("Guava's cache", "GuavaCache.get", 16, 4),
          new LibraryCase("Netty's pooled allocator", "NettyAllocator.allocateAndRelease", 16, 4));

  String name() {
    return "library: " + library + ", " + threads + (threads == 1 ? " thread" : " threads");
  }
}
