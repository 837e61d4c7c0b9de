package io.queuelock.examples.load;

import static org.assertj.core.api.Assertions.assertThat;

import io.queuelock.examples.load.MockShop.Fault;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetSocketAddress;
import java.net.Socket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class LoadCommandTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @Test
  void stopsAtTheRequestLimitAndPrintsItsFigures() throws IOException {
    assertThat(load(Fault.NONE, "--requests=60")).as("%s", err).isZero();
    assertThat(out.toString())
        .containsPattern("(?m)^requests: 60$")
        .containsPattern("(?m)^timeouts: [1-9]\\d*$")
        .containsPattern("(?m)^throughput: \\d+\\.\\d requests/s$")
        .containsPattern("(?m)^latency p99: \\d+\\.\\d{3} ms$")
        .contains("checks: passed");
  }

  @Test
  void stopsAtTheTimeLimit() throws IOException {
    assertThat(load(Fault.NONE, "--seconds=1")).as("%s", err).isZero();
    assertThat(out.toString()).containsPattern("(?m)^requests: \\d{1,6}$");
  }

  @ParameterizedTest
  @CsvSource({
    "WRONG_PRICE, expected <200 product=1 price=100> but got <200 product=1 price=0>",
    "WRONG_TOTAL, total=0>",
    "SERVER_ERROR, but got <500",
    "LOST_ORDER, orders stored",
    "LOST_REVENUE, revenue",
    "LOST_STOCK_UPDATE, units taken from stock",
    "LOST_LOOKUP, cache lookups",
    "REPEATED_ORDER_NUMBER, next order number: expected 2 but got 1",
    "TIMEOUT_TAKES_STOCK, units taken from stock"
  })
  void catchesAWrongAnswer(Fault fault, String message) throws IOException {
    assertThat(load(fault, "--requests=60")).isEqualTo(LoadCommand.WRONG_ANSWER);
    assertThat(err.toString()).startsWith("load: wrong answer: ").contains(message);
    assertThat(out.toString()).isEmpty();
  }

  @Test
  void drivesTheImportAloneAndLeavesTheWarmUpOutOfItsFigures() throws IOException {
    try (MockShop shop = new MockShop(Fault.NONE)) {
      int status = run("--route=import", "--warm-up-seconds=30", "--requests=3", shop.url());
      assertThat(status).as("%s", err).isZero();
      assertThat(shop.lines()).isEqualTo(6 * Till.ROWS);
    }
    assertThat(out.toString().lines()).contains("requests: 3", "orders: 0", "checks: passed");
    assertThat(out.toString()).contains("throughput: ", "latency p99: ");
  }

  @ParameterizedTest
  @CsvSource({
    "WRONG_UNITS, but got <200 rows=5000 units=0>",
    "LOST_LINE, lines logged: expected 10000 but got 9998"
  })
  void catchesAWrongImport(Fault fault, String message) throws IOException {
    try (MockShop shop = new MockShop(fault)) {
      assertThat(run("--route=import", "--requests=2", shop.url()))
          .isEqualTo(LoadCommand.WRONG_ANSWER);
    }
    assertThat(err.toString()).contains(message);
  }

  @ParameterizedTest
  @CsvSource({"--route=export, export, IMPORT", "--warm-up-seconds=-1, not -1, from 0 to 600"})
  void namesABadValueAndTheRemedy(String option, String value, String remedy) throws IOException {
    assertThat(load(Fault.NONE, option)).isEqualTo(2);
    assertThat(err.toString()).contains(value, remedy);
  }

  @Test
  void reportsAServiceThatHangsUp() throws IOException {
    assertThat(load(Fault.HANGS_UP, "--requests=60")).isEqualTo(LoadCommand.UNREACHABLE);
    assertThat(err.toString()).startsWith("load: cannot reach ");
  }

  @Test
  void reportsAServiceThatIsNotListening() throws IOException {
    // Bound but not listening: the port refuses connections, and no other program can take it.
    try (Socket reserved = new Socket()) {
      reserved.bind(new InetSocketAddress("127.0.0.1", 0));
      String url = "http://127.0.0.1:" + reserved.getLocalPort();
      assertThat(run(url)).isEqualTo(LoadCommand.UNREACHABLE);
      assertThat(err.toString()).startsWith("load: cannot reach " + url);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"--seconds=0", "--seconds=601", "--requests=0", "--requests=10000001"})
  void refusesLimitsOutOfRange(String option) throws IOException {
    assertThat(load(Fault.NONE, option)).isEqualTo(2);
    assertThat(err.toString()).contains("must be from 1 to");
  }

  @Test
  void hasNoDefaultTarget() {
    assertThat(run()).isEqualTo(2);
    assertThat(err.toString()).contains("Missing required parameter: 'URL'");
  }

  /** One connection, so that the sequence of requests is the same in every run. */
  private int load(Fault fault, String option) throws IOException {
    try (MockShop shop = new MockShop(fault)) {
      return run("--connections=1", option, shop.url());
    }
  }

  private int run(String... args) {
    return LoadCommand.run(new PrintWriter(out), new PrintWriter(err), args);
  }
}
