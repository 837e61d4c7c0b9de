package io.queuelock.jfr.internal.read;

import org.jspecify.annotations.Nullable;

/** The times that virtual threads kept their carriers while they blocked, at one site. */
public record Pinning(String site, long count, long nanos, @Nullable String reason) {
  Pinning plus(Pinning more) {
    return new Pinning(site, count + more.count, nanos + more.nanos, reason);
  }
}
