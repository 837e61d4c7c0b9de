package io.queuelock.cli.internal.html;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.queuelock.cli.internal.compare.Arm;
import io.queuelock.cli.internal.compare.Experiments;
import io.queuelock.cli.internal.compare.Metric;
import io.queuelock.cli.internal.compare.Trial;
import io.queuelock.cli.internal.compare.Verdict;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens rendered pages in a browser, where probe.html uses them and notes what they show. */
class HtmlPageTest {
  private static final String HOSTILE =
      "</script><script>ran=1</script><img src=x onerror=ran=1><!--<script>{a}{b|c}{{style}}$1&lt;é";
  private static final Optional<Chromium> CHROMIUM = Chromium.onPath();
  private static final Map<String, String> SEEN = new HashMap<>();
  private static List<String> console;

  @BeforeAll
  static void visitPages(@TempDir Path dir) throws Exception {
    if (CHROMIUM.isEmpty()) {
      return;
    }
    String full = resource("full.json").replace("HOSTILE", HOSTILE);
    Files.writeString(dir.resolve("full.html"), HtmlPage.renderReport(full));
    Files.writeString(dir.resolve("empty.html"), HtmlPage.renderReport(resource("empty.json")));
    Files.writeString(dir.resolve("verdict.html"), verdict().html());
    Chromium.Visit visit = CHROMIUM.get().probe("probe.html", dir);
    console = visit.console();
    SEEN.putAll(visit.seen());
  }

  @BeforeEach
  void needsChromium() {
    assumeTrue(CHROMIUM.isPresent(), "no chromium on PATH; install it to test the HTML report");
  }

  @Test
  void runsWithoutErrorsOrPolicyViolations() {
    assertThat(console).isEmpty();
  }

  @Test
  void forbidsTheNetworkAndForeignScripts() {
    assertThat(SEEN.get("policy"))
        .matches("default-src 'none'; script-src( 'sha256-[^']+')+;.*")
        .doesNotContain("http", "*");
  }

  @Test
  void ranksSitesWithTheirHolders() {
    assertThat(SEEN.get("summary")).startsWith("1,100 waits at 3 sites took 4 s");
    assertThat(SEEN.get("sites"))
        .containsSubsequence("3 s", "75.0%", "Stock.restock:40 66.7%", "Cart.add:7", "unknown");
    assertThat(SEEN.get("holders")).containsSubsequence("restock", "50.0%", "unknown", "37.5%");
  }

  @Test
  void drawsTheDistributionOnALogAxis() {
    assertThat(SEEN.get("distribution labels").lines())
        .contains("10 µs", "100 µs", "1 ms", "10 ms", "100 ms", "p50 2 ms", "p99 30 ms");
    assertThat(SEEN.get("distribution bars")).isEqualTo("3");
    assertThat(SEEN.get("distribution tooltip")).contains("300 waits");
  }

  @Test
  void drawsTheChosenSitesDistribution() {
    assertThat(SEEN.get("second distribution")).contains("p50 9 ms").doesNotContain("p50 2 ms");
  }

  @Test
  void drawsTheTimeline() {
    assertThat(SEEN.get("timeline labels").lines()).contains("10:00:00", "10:00:02", "switch");
    assertThat(SEEN.get("timeline tooltip"))
        .containsSubsequence("10:00:01 UTC", "1.9 s in all", "400 ms at shop.Cart.add:7");
  }

  @Test
  void zoomsTheFlameGraph() {
    assertThat(SEEN.get("flame labels")).contains("Thread.run", "Cart.add", HOSTILE);
    assertThat(SEEN.get("zoomed labels")).contains("Cart.add").doesNotContain(HOSTILE);
    assertThat(SEEN.get("reset labels")).isEqualTo(SEEN.get("flame labels"));
  }

  @Test
  void searchesTheFlameGraphAndNarrowsItToASite() {
    assertThat(SEEN.get("search")).contains("25.0%");
    assertThat(SEEN.get("found frames")).isEqualTo("1");
    assertThat(SEEN.get("narrowed labels")).contains("Cart.add").doesNotContain(HOSTILE);
  }

  @Test
  void opensWithTheVerdictAndListsOnlySitesWithWaits() {
    assertThat(SEEN.get("verdict")).isEqualTo("Locks look like the limit. " + HOSTILE);
    assertThat(SEEN.get("sites")).contains("Stock.shelf").doesNotContain("Quiet", "Pool");
    assertThat(SEEN.get("others")).contains("Pool.borrow:9", "700 ms");
    assertThat(SEEN.get("long table")).isEqualTo("Show all 20 rows");
  }

  @Test
  void showsWhatHoldersDid() {
    assertThat(SEEN.get("causes"))
        .containsSubsequence("probably sleeping in " + HOSTILE, "50 ms", "66.7%");
    assertThat(SEEN.get("holder labels")).contains("Stock.restock").doesNotContain("Cart.add");
  }

  @Test
  void aSearchFindsALocksSiteAndKeepsTheZoom() {
    assertThat(SEEN.get("search for a lock")).contains("5.0%");
    assertThat(SEEN.get("zoomed and searched labels")).isEqualTo(SEEN.get("zoomed labels"));
  }

  @Test
  void chartsCanBeReadAndZoomedByKeyboard() {
    assertThat(SEEN.get("timeline by key")).contains("10:00:00 UTC", "500 ms");
    assertThat(SEEN.get("distribution by key")).contains("300 waits");
    assertThat(SEEN.get("labels zoomed by key")).contains("Cart.add").doesNotContain(HOSTILE);
    assertThat(SEEN.get("labels reset by key")).isEqualTo(SEEN.get("flame labels"));
  }

  @Test
  void onAPhoneEveryFigureIsInViewAndNothingCoversAChart() {
    assertThat(SEEN)
        .containsEntry("cells out of view", "0")
        .containsEntry("panel in view", "true")
        .containsEntry("phone tooltip width", "0");
    assertThat(SEEN.get("phone readout")).contains("10:00:00 UTC");
  }

  @Test
  void showsWholeNamesAndWhichFiguresAreExact() {
    assertThat(SEEN.get("sites")).containsSubsequence("exact", "shop.Cart.add:7", "above 1 ms");
  }

  @Test
  void showsNamesAsText() {
    assertThat(
            List.of(
                "recordings",
                "findings",
                "sites",
                "holders",
                "site-holders",
                "threads",
                "callers",
                "places",
                "pinned"))
        .allSatisfy(part -> assertThat(SEEN.get(part)).as(part).contains(HOSTILE));
    assertThat(SEEN.get("site-choice")).contains(HOSTILE);
    assertThat(SEEN.get("timeline tooltip")).contains(HOSTILE);
    assertThat(SEEN.get("flame tooltip")).contains(HOSTILE, "75.0%");
    assertThat(SEEN).containsEntry("ran", "undefined").containsEntry("injected elements", "0");
  }

  @Test
  void showsTheNotesThatQualifyTheFigures() {
    assertThat(SEEN.get("notes")).startsWith("Note: the labels differ").contains(HOSTILE);
  }

  @Test
  void drawsAVerdict() {
    assertThat(SEEN.get("verdict page"))
        .containsSubsequence(
            "queuelock comparison",
            "Adopt " + HOSTILE,
            "-javaagent:q.jar",
            "The arm crashed failed in 1 run: status 9",
            "1.98",
            "better",
            "worse",
            "Failed runs");
    assertThat(SEEN.get("verdict charts")).isEqualTo("2");
    assertThat(SEEN.get("ratio labels").lines()).containsSubsequence("0.2", "0.5", "1", "2", "5");
  }

  @Test
  void worseLooksUnlikeBetterAndNoDigitIsHiddenOnAPhone() {
    assertThat(SEEN.get("look of worse"))
        .contains("✗")
        .doesNotEndWith(SEEN.get("look of better").split(" rgb")[1]);
    assertThat(SEEN.get("look of better")).contains("✓");
    assertThat(SEEN.get("hidden figures")).isEmpty();
  }

  @Test
  void foldsHintsAwayAndKeepsTheResultInViewOnAPhone() {
    assertThat(SEEN.get("verdict page"))
        .contains("Rows that are not judged")
        .doesNotContain("p99 wait ms");
    assertThat(SEEN.get("unfolded page")).contains("p99 wait ms");
    assertThat(SEEN.get("result in view")).isEqualTo("true");
  }

  @Test
  void tellsAbsentFromZero() {
    assertThat(SEEN.get("second figures"))
        .contains("Spin\nabsent", "Handoffs\nabsent", "Overtakes\nabsent", "Timeouts\n0");
  }

  @Test
  void explainsEmptyDataInSentences() {
    assertThat(SEEN.get("third site")).contains("no distribution", "No holder is known.");
    assertThat(SEEN.get("empty charts")).isEqualTo("0");
    assertThat(SEEN.get("empty page"))
        .contains("no findings", "No site had a wait", "no waits to show", "No wait was sampled")
        .doesNotContain("NaN", "undefined", "null");
  }

  private static Verdict verdict() {
    List<Trial> trials = new ArrayList<>();
    for (int round = 1; round <= 3; round++) {
      trials.add(new Trial("baseline", round, Map.of("rate", 100.0 + round), null, Path.of("log")));
      trials.add(new Trial(HOSTILE, round, Map.of("rate", 200.0 + round), null, Path.of("log")));
      trials.add(new Trial("slow", round, Map.of("rate", 60.0 + round), null, Path.of("log")));
    }
    trials.add(new Trial("crashed", 1, Map.of(), "status 9", Path.of("log")));
    List<Arm> arms =
        List.of(
            new Arm("baseline", null),
            new Arm(HOSTILE, "-javaagent:q.jar"),
            new Arm("slow", "flag"),
            new Arm("crashed", "flag"));
    Path stored = Path.of("../agent/src/test/resources/released/0.1.0/recordings");
    Map<String, List<Path>> recordings =
        Map.of(
            "baseline",
            List.of(stored.resolve("jdk.jfr")),
            HOSTILE,
            List.of(stored.resolve("mcs.jfr")));
    return Verdict.of(
        Experiments.CIRCUMSTANCES, arms, List.of(new Metric("rate", true)), trials, recordings);
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = HtmlPageTest.class.getResourceAsStream(name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
