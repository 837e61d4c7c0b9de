package io.queuelock.examples.bench.workload.library;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.ThreadLocalRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** An in-memory database: nine reads to each update, by primary key. */
@State(Scope.Benchmark)
public class Derby {
  private static final String URL = "jdbc:derby:memory:bank";
  private static final int ACCOUNTS = 1_000;

  /** One thread's connection. */
  @State(Scope.Thread)
  @SuppressWarnings("NullAway.Init") // JMH calls connect.
  public static class Teller {
    private Connection connection;
    private PreparedStatement select;
    private PreparedStatement update;

    /** The parameter makes JMH create the table first. */
    @Setup
    public void connect(Derby database) throws SQLException {
      connection = DriverManager.getConnection(URL);
      select = connection.prepareStatement("SELECT balance FROM accounts WHERE id = ?");
      update =
          connection.prepareStatement("UPDATE accounts SET balance = balance + 1 WHERE id = ?");
    }

    @TearDown
    public void disconnect() throws SQLException {
      connection.close();
    }
  }

  @Setup
  public void createTable() throws SQLException {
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

  @Benchmark
  public int readOrUpdate(Teller teller) throws SQLException {
    ThreadLocalRandom random = ThreadLocalRandom.current();
    int id = random.nextInt(ACCOUNTS);
    if (random.nextInt(10) == 0) {
      teller.update.setInt(1, id);
      return teller.update.executeUpdate();
    }
    teller.select.setInt(1, id);
    try (ResultSet account = teller.select.executeQuery()) {
      if (!account.next()) {
        throw new SQLException("account " + id + " is missing");
      }
      return account.getInt(1);
    }
  }
}
