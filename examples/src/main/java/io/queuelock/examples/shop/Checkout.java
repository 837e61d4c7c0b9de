package io.queuelock.examples.shop;

import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.ReentrantLock;

/**
 * The hot lock: orders are numbered without gaps, so they are placed one at a time. Only this lock
 * protects the numbers and the stock; no database constraint would hide its failure.
 */
final class Checkout {
  /** The order asks for more than is left. */
  static final class OutOfStockException extends Exception {
    private static final long serialVersionUID = 1;

    OutOfStockException(long stock) {
      super("only " + stock + " in stock");
    }
  }

  private final ReentrantLock lock = new ReentrantLock();
  private final Database database;
  private final Duration timeout;
  private long lastOrderNumber;

  Checkout(Database database, Duration timeout) {
    this.database = database;
    this.timeout = timeout;
  }

  /** Places an order. If this throws, nothing has changed. */
  Order place(Product product, int quantity)
      throws TimeoutException, OutOfStockException, SQLException, InterruptedException {
    if (!lock.tryLock(timeout.toMillis(), TimeUnit.MILLISECONDS)) {
      throw new TimeoutException("checkout is busy");
    }
    try {
      long stock = database.stock(product.id());
      if (stock < quantity) {
        throw new OutOfStockException(stock);
      }
      Order order =
          new Order(lastOrderNumber + 1, product.id(), quantity, product.price() * quantity);
      database.save(order, stock - quantity);
      lastOrderNumber = order.number();
      return order;
    } finally {
      lock.unlock();
    }
  }

  /** The totals as they stand between two orders. */
  Database.Totals totals() throws SQLException {
    lock.lock();
    try {
      return database.totals();
    } finally {
      lock.unlock();
    }
  }
}
