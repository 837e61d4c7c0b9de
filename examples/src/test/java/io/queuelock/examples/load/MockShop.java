package io.queuelock.examples.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Arrays;

/** A shop with one product, one thread and at most one fault. Every third order times out. */
final class MockShop implements AutoCloseable {
  enum Fault {
    NONE,
    WRONG_PRICE,
    WRONG_TOTAL,
    SERVER_ERROR,
    LOST_ORDER,
    LOST_REVENUE,
    LOST_STOCK_UPDATE,
    LOST_LOOKUP,
    REPEATED_ORDER_NUMBER,
    TIMEOUT_TAKES_STOCK,
    HANGS_UP,
    WRONG_UNITS,
    LOST_LINE
  }

  private static final int PRICE = 100;

  private final HttpServer server;
  private final Fault fault;
  private long attempts;
  private long orders;
  private long revenue;
  private long stock = 1_000_000;
  private long lookups;
  private volatile long lines;

  MockShop(Fault fault) throws IOException {
    this.fault = fault;
    server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    server.createContext("/", this::handle);
    server.start();
  }

  String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  private void handle(HttpExchange exchange) throws IOException {
    switch (exchange.getRequestURI().getPath()) {
      case "/health" -> reply(exchange, 200, "ok");
      case "/catalog" -> reply(exchange, 200, "product=1 price=" + PRICE);
      case "/product" -> product(exchange);
      case "/order" -> order(exchange);
      case "/import" -> importSales(exchange);
      case "/journal" -> reply(exchange, 200, "lines=" + lines);
      default ->
          reply(
              exchange,
              200,
              "orders=%s revenue=%s stock=%s lookups=%s misses=0"
                  .formatted(orders, revenue, stock, lookups));
    }
  }

  private void product(HttpExchange exchange) throws IOException {
    lookups += unless(Fault.LOST_LOOKUP, 1);
    if (fault == Fault.HANGS_UP) {
      exchange.close();
      return;
    }
    int status = fault == Fault.SERVER_ERROR ? 500 : 200;
    reply(exchange, status, "product=1 price=" + unless(Fault.WRONG_PRICE, PRICE));
  }

  private void order(HttpExchange exchange) throws IOException {
    String query = exchange.getRequestURI().getQuery();
    long quantity = Long.parseLong(query.substring(query.lastIndexOf('=') + 1));
    lookups++;
    if (++attempts % 3 == 0) {
      stock -= fault == Fault.TIMEOUT_TAKES_STOCK ? quantity : 0;
      reply(exchange, 503, "error: checkout is busy");
      return;
    }
    long number = 1 + unless(Fault.REPEATED_ORDER_NUMBER, orders);
    orders += unless(Fault.LOST_ORDER, 1);
    revenue += unless(Fault.LOST_REVENUE, quantity * PRICE);
    stock -= unless(Fault.LOST_STOCK_UPDATE, quantity);
    long total = unless(Fault.WRONG_TOTAL, quantity * PRICE);
    reply(
        exchange,
        201,
        "order=%s product=1 quantity=%s total=%s".formatted(number, quantity, total));
  }

  long lines() {
    return lines;
  }

  private void importSales(HttpExchange exchange) throws IOException {
    String[] rows = new String(exchange.getRequestBody().readAllBytes(), UTF_8).split("\n");
    long units = Arrays.stream(rows).mapToLong(row -> Long.parseLong(row.split(",")[1])).sum();
    lines += rows.length - 1 + unless(Fault.LOST_LINE, 1);
    reply(exchange, 200, "rows=" + rows.length + " units=" + unless(Fault.WRONG_UNITS, units));
  }

  private long unless(Fault zeroing, long value) {
    return fault == zeroing ? 0 : value;
  }

  private static void reply(HttpExchange exchange, int status, String text) throws IOException {
    byte[] body = text.getBytes(UTF_8);
    // Closing flushes the body, which this server would otherwise hold for a delayed ACK.
    exchange.getResponseHeaders().set("Connection", "close");
    exchange.sendResponseHeaders(status, body.length);
    exchange.getResponseBody().write(body);
    exchange.close();
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
