package io.queuelock.examples.shop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.queuelock.examples.load.LoadCommand;
import io.queuelock.examples.server.WebServer;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.FutureTask;
import org.apache.catalina.Globals;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class ShopTest {
  private static final Duration LONG_SAVE = Duration.ofMillis(700);

  @TempDir Path logs;
  private SalesJournal journal;
  private PriceList prices;
  private Database database;
  private ShopServlet servlet;
  private WebServer server;

  private void open(Duration databaseLatency, Duration checkoutTimeout) throws Exception {
    database = new Database(databaseLatency);
    journal = new SalesJournal(logs);
    prices = new PriceList(database.catalog());
    servlet =
        new ShopServlet(
            database,
            new ProductCache(database, 150),
            new Checkout(database, checkoutTimeout),
            journal,
            prices);
    server = WebServer.start(0, servlet);
  }

  @AfterEach
  void close() throws IOException {
    if (server != null) {
      server.close();
    }
    prices.close();
    journal.close();
    database.close();
  }

  @Test
  void anOrderMovesTheBooks() throws Exception {
    open(Duration.ZERO, Duration.ZERO);
    assertThat(send("GET", "/health")).isEqualTo("200 ok");
    assertThat(send("GET", "/product?id=2")).isEqualTo("200 product=2 price=249");
    assertThat(send("POST", "/order?product=2&quantity=3"))
        .isEqualTo("201 order=1 product=2 quantity=3 total=747");
    assertThat(send("GET", "/audit"))
        .isEqualTo("200 orders=1 revenue=747 stock=199999999997 lookups=2 misses=1");
  }

  @Test
  void badRequestsSellNothing() throws Exception {
    open(Duration.ZERO, Duration.ZERO);
    Database.Totals before = database.totals();
    assertThat(send("GET", "/product")).isEqualTo("400 error: id must be a positive integer");
    assertThat(send("GET", "/product?id=201")).isEqualTo("404 error: no product 201");
    assertThat(send("GET", "/order?product=1&quantity=1")).startsWith("404");
    assertThat(send("POST", "/order?product=201&quantity=1")).startsWith("404");
    assertThat(send("POST", "/order?product=1&quantity=-1")).startsWith("400");
    assertThat(send("POST", "/order?product=1&quantity=1000000001")).startsWith("409");
    assertThat(database.totals()).isEqualTo(before);
  }

  @Test
  void thePriceListPassesTheDriversChecks() throws Exception {
    open(Duration.ZERO, Duration.ZERO);
    PrintWriter out = new PrintWriter(new StringWriter());

    assertThat(send("GET", "/prices").split(" ")).hasSize(201).contains("2.49");
    assertThat(
            LoadCommand.run(out, out, "--route=prices", "--requests=40", server.url().toString()))
        .isZero();
  }

  @Test
  void anImportLogsEachRow() throws Exception {
    open(Duration.ZERO, Duration.ZERO);
    assertThat(send("POST", "/import", "2,3\r\n200,1")).isEqualTo("200 rows=2 units=4");
    assertThat(send("GET", "/journal")).isEqualTo("200 lines=2");
    journal.close();
    assertThat(logs.resolve("sales.log")).hasContent("sold 3 of 2\nsold 1 of 200");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "7", "7,", "x,1", "201,1", "7,0", "7,1,1"})
  void anImportStopsAtABadRow(String row) throws Exception {
    open(Duration.ZERO, Duration.ZERO);
    assertThat(send("POST", "/import", "2,3\n" + row + "\n4,5\n"))
        .startsWith("400 error: row 2 is <" + row + ">; give a product from 1 to 200");
    assertThat(journal.lines()).isOne();
  }

  @Test
  void anOversizedImportIsRefused() throws Exception {
    open(Duration.ZERO, Duration.ZERO);
    assertThat(send("POST", "/import", "2,3\n".repeat((1 << 18) + 1)))
        .isEqualTo("413 error: the file is over 1048576 bytes; split it");
    assertThat(journal.lines()).isZero();
  }

  @Test
  void manyImportsPassTheDriversChecksAndKeepTheLogBounded() throws Exception {
    open(Duration.ZERO, Duration.ZERO);
    StringWriter output = new StringWriter();
    PrintWriter out = new PrintWriter(output);
    // Enough rows to roll the log over twice.
    int status =
        LoadCommand.run(
            out, out, "--route=import", "--requests=280", "--seconds=50", server.url().toString());
    assertThat(status).as("%s", output).isZero();
    assertThat(journal.lines()).isEqualTo(1_400_000);
    assertThat(logs.toFile().listFiles())
        .hasSize(2)
        .allSatisfy(file -> assertThat(file.length()).isLessThan(SalesJournal.FILE_BYTES + 100));
  }

  @Test
  void aTimeoutAnswers503AndChangesNothing() throws Exception {
    open(LONG_SAVE, Duration.ofMillis(1));
    FutureTask<String> first = orderThatHoldsTheCheckout();

    assertThat(send("POST", "/order?product=1&quantity=5"))
        .isEqualTo("503 error: checkout is busy");
    assertThat(first.get()).startsWith("201 order=1 ");
    assertThat(send("GET", "/audit")).startsWith("200 orders=1 revenue=224 stock=199999999999 ");
  }

  @Test
  void stoppingFinishesTheOrderInProgressAndRemovesTheFolder() throws Exception {
    open(LONG_SAVE, Duration.ZERO);
    Path folder = Path.of(System.getProperty(Globals.CATALINA_BASE_PROP));
    assertThat(folder).isDirectory();
    FutureTask<String> order = orderThatHoldsTheCheckout();

    server.close();
    server = null;

    assertThat(order.get()).startsWith("201 order=1 ");
    assertThat(folder).doesNotExist();
  }

  @Test
  void aTakenPortIsReportedAndLeavesNoFolder() throws Exception {
    open(Duration.ZERO, Duration.ZERO);
    int port = server.url().getPort();
    assertThatIOException()
        .isThrownBy(() -> WebServer.start(port, servlet))
        .withMessageStartingWith("cannot listen on port " + port);
    assertThat(Path.of(System.getProperty(Globals.CATALINA_BASE_PROP))).doesNotExist();
  }

  @Test
  void passesTheDriversChecksTwiceInARow() throws Exception {
    open(Duration.ofMillis(1), Duration.ofMillis(2));
    for (int run = 0; run < 2; run++) {
      StringWriter output = new StringWriter();
      PrintWriter out = new PrintWriter(output);
      int status =
          LoadCommand.run(out, out, "--requests=400", "--seconds=25", server.url().toString());
      assertThat(status).as("%s", output).isZero();
      assertThat(output.toString()).contains("requests: 400", "checks: passed");
    }
  }

  private FutureTask<String> orderThatHoldsTheCheckout() throws InterruptedException {
    FutureTask<String> order = new FutureTask<>(() -> send("POST", "/order?product=1&quantity=1"));
    new Thread(order).start();
    while (Thread.getAllStackTraces().values().stream()
        .flatMap(Arrays::stream)
        .noneMatch(frame -> frame.toString().contains("Database.save("))) {
      Thread.sleep(10);
    }
    return order;
  }

  private String send(String method, String path) throws IOException {
    return send(method, path, "");
  }

  private String send(String method, String path, String content) throws IOException {
    HttpURLConnection connection =
        (HttpURLConnection) server.url().resolve(path).toURL().openConnection(Proxy.NO_PROXY);
    connection.setRequestMethod(method);
    connection.setReadTimeout(30_000);
    if (!content.isEmpty()) {
      connection.setDoOutput(true);
      connection.getOutputStream().write(content.getBytes(UTF_8));
    }
    int status = connection.getResponseCode();
    try (InputStream body =
        status < 400 ? connection.getInputStream() : connection.getErrorStream()) {
      return status + " " + new String(body.readAllBytes(), UTF_8).strip();
    } finally {
      connection.disconnect();
    }
  }
}
