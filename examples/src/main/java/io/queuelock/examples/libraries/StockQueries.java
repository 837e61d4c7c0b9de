package io.queuelock.examples.libraries;

import com.alibaba.druid.pool.DruidDataSource;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/**
 * Queries H2 through a Druid pool. In Druid 1.2.20, setting {@code maxWait} makes the pool's lock
 * fair.
 */
final class StockQueries {
  private final DruidDataSource pool = new DruidDataSource();

  /** {@code unfair} applies Druid's own remedy. */
  StockQueries(boolean unfair) throws SQLException {
    pool.setUrl("jdbc:h2:mem:stock;DB_CLOSE_DELAY=-1");
    pool.setInitialSize(20);
    pool.setMaxActive(20);
    pool.setTestWhileIdle(false);
    pool.setMaxWait(10_000);
    if (unfair) {
      pool.setUseUnfairLock(true);
    }
    try (Connection connection = pool.getConnection();
        Statement statement = connection.createStatement()) {
      statement.execute("CREATE TABLE stock (id INT PRIMARY KEY, units INT)");
      statement.execute("INSERT INTO stock SELECT X, 10 * X FROM SYSTEM_RANGE(1, 100)");
    }
  }

  void query(int id) throws SQLException {
    try (Connection connection = pool.getConnection();
        PreparedStatement query =
            connection.prepareStatement("SELECT units FROM stock WHERE id = ?")) {
      query.setInt(1, id);
      try (ResultSet rows = query.executeQuery()) {
        if (!rows.next() || rows.getInt(1) != 10 * id) {
          throw new SQLException("wrong stock for " + id);
        }
      }
    }
  }
}
