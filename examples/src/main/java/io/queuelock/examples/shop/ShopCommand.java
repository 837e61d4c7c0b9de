package io.queuelock.examples.shop;

import io.queuelock.examples.server.TemporaryFolder;
import io.queuelock.examples.server.WebServer;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;

/** Runs the shop until the JVM is told to stop. */
@Command(
    name = "shop",
    description = "Serves a small shop on loopback, until SIGTERM or Ctrl-C.",
    showDefaultValues = true)
public final class ShopCommand implements Callable<Integer> {
  /** Smaller than the catalog, so that misses never end. */
  private static final int CACHE_CAPACITY = Database.PRODUCTS * 85 / 100;

  private static final int STOP_LIMIT_SECONDS = 20;

  @Option(names = "--port", description = "0 picks a free port.")
  int port;

  @Option(names = "--checkout-timeout-ms", description = "An order that waits longer gets 503.")
  int checkoutTimeoutMillis = 50;

  @Option(names = "--database-latency-ms", description = "Added to each cache miss and order.")
  int databaseLatencyMillis = 1;

  @Option(names = "--help", usageHelp = true, description = "Shows this help.")
  boolean help;

  private final CountDownLatch stopRequested = new CountDownLatch(1);
  private final CountDownLatch stopped = new CountDownLatch(1);

  public static void main(String[] args) {
    Logger.getLogger("").setLevel(Level.WARNING);
    int status = new CommandLine(new ShopCommand()).execute(args);
    if (status != ExitCode.OK) {
      System.exit(status);
    }
  }

  @Override
  public Integer call() throws SQLException, InterruptedException {
    if (port < 0 || port > 65_535) {
      System.err.println("shop: --port must be from 0 to 65535, not " + port);
      return ExitCode.USAGE;
    }
    if (checkoutTimeoutMillis < 0 || databaseLatencyMillis < 0) {
      System.err.printf(
          "shop: --checkout-timeout-ms is %s and --database-latency-ms is %s; give 0 or more%n",
          checkoutTimeoutMillis, databaseLatencyMillis);
      return ExitCode.USAGE;
    }
    // The hook is in place before anything opens, so a signal during start-up cleans up too.
    Runtime.getRuntime().addShutdownHook(new Thread(this::stopAndWait, "shop-stop"));
    try {
      serve();
      System.out.println("shop stopped");
      return ExitCode.OK;
    } catch (IOException e) {
      System.err.println("shop: " + e.getMessage());
      return ExitCode.SOFTWARE;
    } finally {
      stopped.countDown();
    }
  }

  private void serve() throws IOException, SQLException, InterruptedException {
    try (Database database = new Database(Duration.ofMillis(databaseLatencyMillis));
        TemporaryFolder logs = TemporaryFolder.create();
        SalesJournal journal = new SalesJournal(logs.path());
        PriceList prices = new PriceList(database.catalog())) {
      ProductCache cache = new ProductCache(database, CACHE_CAPACITY);
      Checkout checkout = new Checkout(database, Duration.ofMillis(checkoutTimeoutMillis));
      ShopServlet servlet = new ShopServlet(database, cache, checkout, journal, prices);
      try (WebServer server = WebServer.start(port, servlet)) {
        System.out.println("shop listening on " + server.url());
        stopRequested.await();
      }
    }
  }

  private void stopAndWait() {
    stopRequested.countDown();
    try {
      if (!stopped.await(STOP_LIMIT_SECONDS, TimeUnit.SECONDS)) {
        System.err.println("shop: not stopped after " + STOP_LIMIT_SECONDS + " s; exiting anyway");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
