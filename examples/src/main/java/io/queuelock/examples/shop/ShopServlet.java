package io.queuelock.examples.shop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Iterator;
import java.util.concurrent.TimeoutException;

/** The shop's URLs. Answers are plain text, one line of {@code key=value} fields per item. */
final class ShopServlet extends HttpServlet {
  private static final long serialVersionUID = 1;
  private static final int MAX_IMPORT_BYTES = 1 << 20;

  private record Answer(int status, String text) {}

  private final transient Database database;
  private final transient ProductCache cache;
  private final transient Checkout checkout;
  private final transient SalesJournal journal;
  private final transient PriceList prices;

  ShopServlet(
      Database database,
      ProductCache cache,
      Checkout checkout,
      SalesJournal journal,
      PriceList prices) {
    this.prices = prices;
    this.database = database;
    this.cache = cache;
    this.checkout = checkout;
    this.journal = journal;
  }

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    Answer answer;
    try {
      answer = route(request);
    } catch (IllegalArgumentException e) {
      answer = new Answer(400, "error: " + e.getMessage());
    } catch (SQLException e) {
      throw new ServletException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ServletException(e);
    }
    byte[] body = (answer.text() + "\n").getBytes(UTF_8);
    response.setStatus(answer.status());
    response.setContentType("text/plain;charset=UTF-8");
    response.setContentLength(body.length);
    response.getOutputStream().write(body);
  }

  private Answer route(HttpServletRequest request)
      throws IOException, ServletException, SQLException, InterruptedException {
    return switch (request.getMethod() + " " + request.getRequestURI()) {
      case "GET /health" -> new Answer(200, "ok");
      case "GET /catalog" -> catalog();
      case "GET /prices" -> new Answer(200, prices.render());
      case "GET /product" -> product(positive(request, "id"));
      case "POST /order" -> order(positive(request, "product"), positive(request, "quantity"));
      case "GET /audit" -> audit();
      case "POST /import" -> importSales(request);
      case "GET /journal" -> new Answer(200, "lines=" + journal.lines());
      default -> new Answer(404, "error: no such page");
    };
  }

  private Answer catalog() throws SQLException {
    return new Answer(
        200, database.catalog().stream().map(ShopServlet::describe).collect(joining("\n")));
  }

  private Answer product(int id) throws SQLException, InterruptedException {
    return Database.sells(id) ? new Answer(200, describe(cache.get(id))) : noSuchProduct(id);
  }

  private Answer order(int productId, int quantity) throws SQLException, InterruptedException {
    if (!Database.sells(productId)) {
      return noSuchProduct(productId);
    }
    try {
      Order order = checkout.place(cache.get(productId), quantity);
      return new Answer(
          201,
          "order=%s product=%s quantity=%s total=%s"
              .formatted(order.number(), order.productId(), order.quantity(), order.total()));
    } catch (TimeoutException e) {
      return new Answer(503, "error: " + e.getMessage());
    } catch (Checkout.OutOfStockException e) {
      return new Answer(409, "error: " + e.getMessage());
    }
  }

  private Answer importSales(HttpServletRequest request) throws IOException {
    byte[] file = request.getInputStream().readNBytes(MAX_IMPORT_BYTES + 1);
    if (file.length > MAX_IMPORT_BYTES) {
      return new Answer(413, "error: the file is over " + MAX_IMPORT_BYTES + " bytes; split it");
    }
    int rows = 0;
    long units = 0;
    for (Iterator<String> lines = new String(file, UTF_8).lines().iterator(); lines.hasNext(); ) {
      Sale sale = Sale.parse(lines.next(), ++rows);
      journal.append(sale);
      units += sale.quantity();
    }
    return new Answer(200, "rows=" + rows + " units=" + units);
  }

  private Answer audit() throws SQLException {
    Database.Totals totals = checkout.totals();
    ProductCache.Statistics cached = cache.statistics();
    return new Answer(
        200,
        "orders=%s revenue=%s stock=%s lookups=%s misses=%s"
            .formatted(
                totals.orders(),
                totals.revenue(),
                totals.stock(),
                cached.lookups(),
                cached.misses()));
  }

  private static Answer noSuchProduct(int id) {
    return new Answer(404, "error: no product " + id);
  }

  private static String describe(Product product) {
    return "product=" + product.id() + " price=" + product.price();
  }

  private static int positive(HttpServletRequest request, String name) {
    String value = request.getParameter(name);
    String complaint = name + " must be a positive integer";
    try {
      int number = Integer.parseInt(value);
      if (number <= 0) {
        throw new IllegalArgumentException(complaint);
      }
      return number;
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(complaint, e);
    }
  }
}
