package io.queuelock.examples.waits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.queuelock.examples.waits.WaitRanking.Site;
import java.nio.file.Path;
import java.util.List;
import jdk.jfr.Event;
import jdk.jfr.Name;
import jdk.jfr.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WaitRankingTest {
  @Name("queuelock.Acquire")
  static class Acquire extends Event {
    String site;
  }

  @Name("queuelock.Timeout")
  static class Timeout extends Event {
    String site;
  }

  @Test
  void ranksSitesByTimeIncludingWaitsGivenUp(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("waits.jfr");
    try (Recording recording = new Recording()) {
      recording.start();
      // The timeout spans all the other events, so it outlasts their sum.
      Timeout timeout = new Timeout();
      timeout.site = "Slow.run:1";
      timeout.begin();
      for (String site : List.of("Quick.run:2", "Quick.run:2", "Quick.run:2", "Slow.run:1")) {
        Acquire acquire = new Acquire();
        acquire.site = site;
        acquire.begin();
        Thread.sleep(1);
        acquire.commit();
      }
      timeout.commit();
      recording.dump(file);
    }

    List<Site> sites = WaitRanking.rank(file);

    assertThat(sites)
        .extracting(Site::name, Site::acquired, Site::timeouts)
        .containsExactly(tuple("Slow.run:1", 1L, 1L), tuple("Quick.run:2", 3L, 0L));
    assertThat(WaitRanking.table(sites))
        .containsSubsequence("Slow.run:1", "Quick.run:2", "only the recorded waits");
  }
}
