package io.queuelock.jfr.internal.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

class HoldSamplerTest {
  private static final long MILLI = 1_000_000;

  private final Map<String, Long> weights = new HashMap<>();
  private final HoldSampler sampler =
      new HoldSampler(
          (Profiler)
              Proxy.newProxyInstance(
                  Profiler.class.getClassLoader(),
                  new Class<?>[] {Profiler.class},
                  (proxy, method, arguments) ->
                      weights.merge((String) arguments[0], (Long) arguments[2], Long::sum)));

  @Test
  void aRareLongHoldIsPickedWithTheWaitingBehindIt() {
    for (int hold = 0; hold < 1000; hold++) {
      sampler.held("often", MILLI, 2);
      sampler.held("brief", 1000, 50);
    }
    sampler.held("rare", 60 * MILLI, 100);

    assertThat(weights).containsOnlyKeys("often", "rare").containsEntry("rare", 6000 * MILLI);
    assertThat(weights.get("often")).isBetween(1900 * MILLI, 2000 * MILLI);
  }
}
