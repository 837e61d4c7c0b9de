package io.queuelock.jfr.internal.read;

import java.util.List;

/**
 * The sampled waits that had one stack.
 *
 * @param frames from the root
 * @param sites heaviest first
 */
public record SampledStack(List<String> frames, List<Share<String>> sites) {
  public long waitNanos() {
    return sites.stream().mapToLong(Share::waitNanos).sum();
  }
}
