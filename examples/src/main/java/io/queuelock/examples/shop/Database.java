package io.queuelock.examples.shop;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/** The shop's tables, in an in-memory H2 database behind a connection pool. */
final class Database implements AutoCloseable {
  static final int PRODUCTS = 200;
  static final long INITIAL_STOCK = 1_000_000_000;

  /** Sums over the tables. They agree with each other only while no order is being saved. */
  record Totals(long orders, long revenue, long stock) {}

  private final HikariDataSource pool;
  private final Duration latency;

  /** Product queries and saves sleep for {@code latency}, in place of a trip over a network. */
  Database(Duration latency) throws SQLException {
    this.latency = latency;
    HikariConfig config = new HikariConfig();
    // H2's own shutdown hook would close the database under requests that are still running.
    config.setJdbcUrl("jdbc:h2:mem:" + UUID.randomUUID() + ";DB_CLOSE_ON_EXIT=FALSE");
    config.setMaximumPoolSize(4);
    // The data lives only while a connection is open, so the pool never retires one.
    config.setMaxLifetime(0);
    config.setThreadFactory(Database::newPoolThread);
    pool = new HikariDataSource(config);
    try (Connection connection = pool.getConnection();
        Statement statement = connection.createStatement()) {
      statement.execute("CREATE TABLE products (id INT PRIMARY KEY, price BIGINT, stock BIGINT)");
      statement.execute(
          "CREATE TABLE orders (number BIGINT, product INT, quantity INT, total BIGINT)");
      statement.execute(
          "INSERT INTO products SELECT X, 199 + 25 * X, %s FROM SYSTEM_RANGE(1, %s)"
              .formatted(INITIAL_STOCK, PRODUCTS));
    }
  }

  /** A thread that inherited a request's class loader would look like a leak to Tomcat. */
  private static Thread newPoolThread(Runnable task) {
    Thread thread = new Thread(task, "database-pool");
    thread.setContextClassLoader(Database.class.getClassLoader());
    thread.setDaemon(true);
    return thread;
  }

  static boolean sells(int productId) {
    return productId >= 1 && productId <= PRODUCTS;
  }

  List<Product> catalog() throws SQLException {
    List<Product> products = new ArrayList<>();
    try (Connection connection = pool.getConnection();
        Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery("SELECT id, price FROM products ORDER BY id")) {
      while (rows.next()) {
        products.add(new Product(rows.getInt("id"), rows.getLong("price")));
      }
    }
    return products;
  }

  Product product(int id) throws SQLException, InterruptedException {
    Thread.sleep(latency.toMillis());
    return new Product(id, queryNumber("SELECT price FROM products WHERE id = ?", id));
  }

  long stock(int productId) throws SQLException {
    return queryNumber("SELECT stock FROM products WHERE id = ?", productId);
  }

  /** Stores the order and the new stock of its product, both or neither. */
  void save(Order order, long remainingStock) throws SQLException, InterruptedException {
    Thread.sleep(latency.toMillis());
    // The pool rolls back a connection that is closed before its commit.
    try (Connection connection = pool.getConnection();
        PreparedStatement update =
            connection.prepareStatement("UPDATE products SET stock = ? WHERE id = ?");
        PreparedStatement insert =
            connection.prepareStatement("INSERT INTO orders VALUES (?, ?, ?, ?)")) {
      connection.setAutoCommit(false);
      update.setLong(1, remainingStock);
      update.setInt(2, order.productId());
      update.executeUpdate();
      insert.setLong(1, order.number());
      insert.setInt(2, order.productId());
      insert.setInt(3, order.quantity());
      insert.setLong(4, order.total());
      insert.executeUpdate();
      connection.commit();
    }
  }

  Totals totals() throws SQLException {
    return new Totals(
        queryNumber("SELECT COUNT(*) FROM orders"),
        queryNumber("SELECT COALESCE(SUM(total), 0) FROM orders"),
        queryNumber("SELECT SUM(stock) FROM products"));
  }

  private long queryNumber(String sql, int... parameters) throws SQLException {
    try (Connection connection = pool.getConnection();
        PreparedStatement query = connection.prepareStatement(sql)) {
      for (int i = 0; i < parameters.length; i++) {
        query.setInt(i + 1, parameters[i]);
      }
      try (ResultSet rows = query.executeQuery()) {
        if (!rows.next()) {
          throw new SQLException("no row for: " + sql);
        }
        return rows.getLong(1);
      }
    }
  }

  @Override
  public void close() {
    pool.close();
  }
}
