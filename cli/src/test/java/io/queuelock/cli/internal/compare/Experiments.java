package io.queuelock.cli.internal.compare;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;

/** What tests of verdicts share. */
public final class Experiments {
  public static final Circumstances CIRCUMSTANCES =
      new Circumstances(
          List.of("run", "my app"),
          null,
          Instant.parse("2026-01-01T00:00:00Z"),
          List.of("Java 17 with 2 cores"),
          2,
          true,
          null,
          Duration.ofSeconds(20),
          Set.of());

  private Experiments() {}
}
