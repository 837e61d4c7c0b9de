package io.queuelock.examples.bench.workload.library;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.Callable;
import java.util.concurrent.ThreadLocalRandom;

/** An in-memory database: nine reads to each update, by primary key. */
public final class Derby {
  private static final String URL = "jdbc:derby:memory:bank";
  private static final int ACCOUNTS = 1_000;

  public Derby() throws SQLException {
    // Without this, Derby leaves derby.log in the working folder.
    System.setProperty("derby.stream.error.method", "java.io.Writer.nullWriter");
    try (Connection connection = DriverManager.getConnection(URL + ";create=true");
        Statement statement = connection.createStatement()) {
      statement.execute("CREATE TABLE accounts (id INT PRIMARY KEY, balance INT)");
      try (PreparedStatement insert =
          connection.prepareStatement("INSERT INTO accounts VALUES (?, 0)")) {
        for (int id = 0; id < ACCOUNTS; id++) {
          insert.setInt(1, id);
          insert.executeUpdate();
        }
      }
    }
  }

  /** Returns one thread's operation, whose connection stays open. */
  public Callable<?> connect() throws SQLException {
    Connection connection = DriverManager.getConnection(URL);
    PreparedStatement select =
        connection.prepareStatement("SELECT balance FROM accounts WHERE id = ?");
    PreparedStatement update =
        connection.prepareStatement("UPDATE accounts SET balance = balance + 1 WHERE id = ?");
    return () -> readOrUpdate(select, update);
  }

  private static int readOrUpdate(PreparedStatement select, PreparedStatement update)
      throws SQLException {
    ThreadLocalRandom random = ThreadLocalRandom.current();
    int id = random.nextInt(ACCOUNTS);
    if (random.nextInt(10) == 0) {
      update.setInt(1, id);
      return update.executeUpdate();
    }
    select.setInt(1, id);
    try (ResultSet account = select.executeQuery()) {
      if (!account.next()) {
        throw new SQLException("account " + id + " is missing");
      }
      return account.getInt(1);
    }
  }
}
