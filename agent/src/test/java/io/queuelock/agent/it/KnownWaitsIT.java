package io.queuelock.agent.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.queuelock.common.internal.recording.CodeNames;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import programs.profile.KnownWaits;

/** The statistics and the report agree with a program that measures its own waits. */
class KnownWaitsIT {
  /** A distribution gives the middle of a bucket, of which there are sixteen to a doubling. */
  private static final double BUCKET_ERROR = 1 / 32.0;

  private static final List<Site> SITES =
      List.of(
          new Site("longMonitor", "monitor", KnownWaits.LONG_WAITS),
          new Site("longLock", "lock", KnownWaits.LONG_WAITS),
          new Site("shortMonitor", "monitor", KnownWaits.SHORT_WAITS),
          new Site("shortLock", "lock", KnownWaits.SHORT_WAITS));

  private final SoftAssertions softly = new SoftAssertions();

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  @ParameterizedTest(name = "lock={0}")
  @ValueSource(strings = {"mcs", "jdk"})
  void figuresAreThoseThatTheProgramMeasured(String lock) throws Exception {
    Jvm jvm = Jvm.on(Jdk.current(), folder).timeLimit(Duration.ofMinutes(3));
    Map<String, Long> own =
        Recorded.measurements(jvm.agent("stall=1h,lock=" + lock).run(KnownWaits.class));
    Recorded recorded = Recorded.in(folder.resolve("known.jfr"));
    Map<String, JsonNode> reported = new HashMap<>();
    for (JsonNode row : Report.of(folder.resolve("known.jfr")).sites("")) {
      reported.put(Recorded.method(row.required("site").asText()), row);
    }
    for (Site site : SITES) {
      // A holder that loses its core on the way in seems to have waited, but no longer than that
      // took.
      JsonNode row = reported.remove(site.holder());
      assertThat(row == null ? 0 : row.required("waitNanos").asLong())
          .isLessThanOrEqualTo(own.get(site.holder()));
    }
    assertThat(reported).containsOnlyKeys(SITES.stream().map(Site::method).toList());

    for (Site site : SITES) {
      Bounds total = Bounds.of(own, site.method + ".total", 0);
      Bounds median = Bounds.of(own, site.method + ".median", BUCKET_ERROR);
      checkStatistics(site, recorded.at(site.method), total, median);
      checkReport(site, reported.get(site.method), total, median);
      checkAbsence(site, lock.equals("jdk"), recorded.at(site.method), reported.get(site.method));
      if (lock.equals("mcs") && site.kind.equals("lock")) {
        checkSpinning(
            site,
            recorded.at(site.method).named("SiteStatistics"),
            reported.get(site.method),
            total);
      }
    }
    softly.assertAll();
  }

  /** Each waiter spins for some microseconds, and sleeps for the rest of its wait. */
  private void checkSpinning(Site site, Recorded statistics, JsonNode row, Bounds total) {
    long spinTime = statistics.sum("spinTime");
    softly.assertThat(spinTime).as("%s spinTime", site).isGreaterThan(site.waits * 1_000L);
    softly.assertThat(statistics.sum("parkTime")).as("%s parkTime", site).isPositive();
    close(site, "spinTime and parkTime", spinTime + statistics.sum("parkTime"), total);
    softly
        .assertThat(row.required("spinNanos").asLong())
        .as("%s spinNanos", site)
        .isEqualTo(spinTime);
  }

  private void checkStatistics(Site site, Recorded events, Bounds total, Bounds median) {
    Recorded statistics = events.named("SiteStatistics");
    List<Long> waits = statistics.waits();
    softly.assertThat(statistics.sum("contended")).as("%s contended", site).isEqualTo(site.waits);
    softly.assertThat(statistics.sum("timeouts")).as("%s timeouts", site).isZero();
    softly.assertThat(waits.size()).as("%s distribution", site).isEqualTo(site.waits);
    close(site, "waitTime", statistics.sum("waitTime"), total);
    close(site, "median", waits.get((waits.size() - 1) / 2), median);
    Map<String, Long> blame = events.blame();
    softly
        .assertThat(blame.keySet())
        .as("%s holders", site)
        .contains(site.holder())
        .isSubsetOf(site.holder(), CodeNames.UNKNOWN_HOLDER, CodeNames.NO_HOLDER);
    close(
        site, "holders' waitTime", blame.values().stream().mapToLong(Long::longValue).sum(), total);
  }

  private void checkReport(Site site, JsonNode row, Bounds total, Bounds median) {
    softly.assertThat(row.required("kind").asText()).as("%s kind", site).isEqualTo(site.kind);
    softly.assertThat(row.required("contended").asLong()).as("%s", site).isEqualTo(site.waits);
    close(site, "waitNanos", row.required("waitNanos").asLong(), total);
    close(site, "p50Nanos", row.required("p50Nanos").asLong(), median);
    List<JsonNode> holders = row.required("holders").valueStream().toList();
    softly
        .assertThat(holders)
        .as("%s holders", site)
        .map(it -> Recorded.method(it.required("site").asText()))
        .contains(site.holder())
        .isSubsetOf(site.holder(), CodeNames.UNKNOWN_HOLDER, CodeNames.NO_HOLDER);
    close(
        site,
        "holders' waitNanos",
        holders.stream().mapToLong(it -> it.required("waitNanos").asLong()).sum(),
        total);
  }

  private void checkAbsence(Site site, boolean jdkLocks, Recorded events, JsonNode row) {
    for (String field : List.of("spinTime", "parkTime", "overtakes", "bypasses", "handoffs")) {
      boolean absent = jdkLocks && !field.equals("handoffs");
      softly
          .assertThat(events.named("SiteStatistics").all())
          .as("%s %s is never negative, and 0 if absent", site, field)
          .allMatch(event -> absent ? event.getLong(field) == 0 : event.getLong(field) >= 0);
      softly
          .assertThat(row.required(field.replace("Time", "Nanos")).isNull())
          .as("%s %s is null in the report", site, field)
          .isEqualTo(absent);
    }
  }

  private void close(Site site, String figure, long recorded, Bounds measured) {
    softly.assertThat(recorded).as("%s %s", site, figure).isBetween(measured.least, measured.most);
  }

  private record Bounds(long least, long most) {
    static Bounds of(Map<String, Long> own, String figure, double error) {
      return new Bounds(
          (long) (own.get(figure + "AtLeast") * (1 - error)),
          (long) (own.get(figure + "AtMost") * (1 + error)));
    }
  }

  private record Site(String method, String kind, int waits) {
    String holder() {
      return method + "Holder";
    }

    @Override
    public String toString() {
      return method;
    }
  }
}
