package io.queuelock.cli.internal.ab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.queuelock.cli.internal.ab.RunFailure.MetricFailure;
import io.queuelock.cli.internal.compare.Metric;
import io.queuelock.cli.internal.compare.Symptom;
import io.queuelock.cli.internal.compare.Trial;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FiguresTest {
  private static final Path REAL_OUTPUT = Path.of("src/test/resources/load-tools");

  @TempDir Path folder;

  private Quantity read(String regex, String line, DecimalMark mark) throws Exception {
    Figure figure = Figures.parse(List.of("m=" + regex), List.of("m"), List.of(), mark).get(0);
    return figure.read(Files.writeString(folder.resolve("log"), line));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          99% ([\\d.]+)        | 99% 852.00us        | 0.852   | ms
          99% (\\S+)           | 99% 1.21ms          | 1.21    | ms
          99% ([\\d.]+)(\\w+)  | 99% 1.50s           | 1500    | ms
          99% ([\\d.]+m?)      | 99% 1.50ms          | 1.5     | ms
          took (\\d+)          | took 2 secs         | 2000    | ms
          rate ([\\d.]+)       | rate 1.28k 3.00k    | 1280    | ''
          rate (\\S+)          | rate 2M             | 2000000 | ''
          rate (\\d+)          | rate 950 items      | 950     | ''
          rate ([\\d.,]+)      | rate 6,893.1, done  | 6893.1  | ''
          rate ([\\d.,]+)      | rate 1,234,567      | 1234567 | ''
          ^\\d+,(\\d+),        | 12,345,678          | 345     | ''
          rate (\\d+)          | rate 5 m=3          | 5       | ''
          avg=([\\d.]+)        | avg=1m2s min=3s     | 62      | s
          avg=(\\S+)           | avg=1h1m55.5s       | 3715.5  | s
          ([\\d.]+)s$          | real 1m 2.5s        | 62.5    | s
          avg=([\\d.]+)        | avg=1ms 2s          | 1       | ms
          Latency ([\\d.]+)    | Latency 1.00m 2.00s | 60      | s
          p99:(\\d+)           | p99:12              | 12      | ''
          """)
  void readsNumbersAsToolsPrintThem(String regex, String line, double value, String unit)
      throws Exception {
    assertThat(read(regex, line, null).in(unit)).isCloseTo(value, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          rate ([\\d.]+) | rate 6,893.1  | only a part
          rate (\\d+)    | rate 12.5     | only a part
          rate ([\\d.]+) | rate 1.2e6    | only a part
          ([\\d.]+) ops  | 6,893.1 ops   | only a part
          .*(\\d+) ops   | 250 ops       | only a part
          ([\\d.]+) ops  | -3 ops        | only a part
          rate (\\S+)    | rate 1,234    | may group thousands or mark a fraction
          rate (\\S+)    | rate 1,5      | add --decimal-mark comma
          rate (\\S+)    | rate NaN      | is no number
          rate (\\d)?    | rate x        | is no number
          took (\\d+)    | took 1:02     | whose units are unknown
          """)
  void neverMisreadsInSilence(String regex, String line, String complaint) {
    assertThatThrownBy(() -> read(regex, line, null))
        .isInstanceOf(MetricFailure.class)
        .hasMessageContaining(complaint);
  }

  @Test
  void theDecimalMarkSettlesAComma() throws Exception {
    assertThat(read("(\\S+)", "1,234", DecimalMark.POINT).value()).isEqualTo(1234);
    assertThat(read("(\\S+)", "1,234", DecimalMark.COMMA).value()).isEqualTo(1.234);
    assertThat(read("(\\S+)", "6.893,1", DecimalMark.COMMA).value()).isEqualTo(6893.1);
  }

  @Test
  void unitsThatCannotBeReconciledAreRefused() throws Exception {
    Units units = new Units();
    Metric metric = new Metric("m", false);
    units.reconcile(metric, read("(\\d+)", "850KB", null));

    assertThatThrownBy(() -> units.reconcile(metric, read("(\\d+)", "1MB", null)))
        .hasMessageContainingAll("\"MB\" here", "\"KB\" in an earlier run");
    assertThatThrownBy(() -> units.reconcile(metric, new Quantity(1, "")))
        .hasMessageContaining("no unit here");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          wrk         | wrk                 | 4948.11 3.9 79.05 0
          apachebench | apachebench         | 2177.91 0.918 0
          apachebench | apachebench-varying | 827.66 4.833 0
          hey         | hey                 | 3508.9525 0.6 4.2 0
          k6          | k6                  | 886.48094 4.38 4.68 1.11111
          k6          | k6-legacy           | 876.58896 4.43 4.77 0.9009
          k6          | k6-scenarios        | 5103.63578 0.32449 0.58735 0.04869
          wrk2        | wrk2-calibrated     | 6.46 - 2000.15 0
          jmeter      | jmeter              | 198 4 1
          jmeter      | jmeter-german       | 198 4 1
          shop        | shop                | 1431.29781 114.751 1.48005
          jmh         | jmh                | 72720173.307
          jmh-time    | jmh-time-german    | 21.142
          """)
  void readsRealOutput(String tool, String file, String expected) throws Exception {
    List<String> figures = new ArrayList<>();
    for (Figure figure : LoadTools.figuresOf(tool)) {
      if (Symptom.isOne(figure.metric())) {
        continue;
      }
      Quantity printed = figure.read(REAL_OUTPUT.resolve(file + ".txt"));
      figures.add(
          printed == null
              ? "-"
              : "%.5f"
                  .formatted(new Units().reconcile(figure.metric(), printed))
                  .replace(',', '.')
                  .replaceFirst("\\.?0*$", ""));
    }

    assertThat(String.join(" ", figures)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          wrk         | wrk-errors          | 100% of the requests failed (12733 with an error status)
          wrk         | wrk-hung-up         | 90% of the requests failed (5953 with a broken connection)
          apachebench | apachebench-errors  | 100% of the requests failed (300 with an error status)
          apachebench | apachebench-hung-up | 91% of the requests failed (274 cut off
          apachebench | apachebench-cut-off | 90% of the requests failed (269 cut off
          hey         | hey-errors          | 100% of the requests failed (300 with an error status)
          hey         | hey-refused         | 100% of the requests failed (4 with a broken connection)
          """)
  void aRunInWhichManyRequestsFailedHasNoRate(String tool, String file, String failure) {
    assertThatThrownBy(
            () -> LoadTools.figuresOf(tool).get(0).read(REAL_OUTPUT.resolve(file + ".txt")))
        .hasMessageStartingWith(failure);
  }

  /** The first file is from a run too short for wrk2 to calibrate. */
  @ParameterizedTest
  @CsvSource({
    "wrk2-behind, wrk2-calibrated, false",
    "wrk-answered, wrk2-calibrated, false",
    "wrk2-behind, wrk-unanswered, false",
    "wrk-answered, wrk-unanswered, true"
  })
  void connectionsCountAsUnansweredOnlyWithoutAFixedRate(String baseline, String arm, boolean fails)
      throws Exception {
    Readings readings = new Readings(LoadTools.figuresOf("wrk"), false);
    List<Trial> trials = new ArrayList<>();
    for (String name : List.of(baseline, arm)) {
      Path log = REAL_OUTPUT.resolve(name + ".txt");
      trials.add(new Trial(name, 1, readings.read(log, 1), null, log, name));
    }

    assertThat(Symptom.marked(trials, baseline).get(1).failure() != null).isEqualTo(fails);
  }

  @Test
  void aTimeIsNotTakenForAThroughput() {
    assertThatThrownBy(
            () ->
                LoadTools.figuresOf("jmh").get(0).read(REAL_OUTPUT.resolve("jmh-time-german.txt")))
        .hasMessageContaining("use --metric jmh-time");
  }
}
