package io.queuelock.cli.internal.profile;

import static org.assertj.core.api.Assertions.assertThat;

import io.queuelock.cli.internal.events.Share;
import org.junit.jupiter.api.Test;

class RankingTest {
  @Test
  void aHeavyKeyKeepsItsSumAmongManyLightOnes() {
    Ranking<String> ranking = new Ranking<>(4);
    for (int i = 0; i < 1000; i++) {
      ranking.add("light" + i, 1);
      ranking.add("heavy", 2);
    }
    assertThat(ranking.heaviest()).hasSize(4).first().isEqualTo(new Share<>("heavy", 2000));
  }
}
