package io.queuelock.examples.shop;

import jakarta.servlet.ServletException;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.apache.commons.pool2.BasePooledObjectFactory;
import org.apache.commons.pool2.PooledObject;
import org.apache.commons.pool2.impl.DefaultPooledObject;
import org.apache.commons.pool2.impl.GenericObjectPool;
import org.apache.commons.pool2.impl.GenericObjectPoolConfig;

/**
 * Formats are not thread-safe, so they come from a pool. It is fair, so that no request starves.
 */
final class PriceList implements AutoCloseable {
  private static final class Formats extends BasePooledObjectFactory<DecimalFormat> {
    @Override
    public DecimalFormat create() {
      return new DecimalFormat("0.00", DecimalFormatSymbols.getInstance(Locale.ROOT));
    }

    @Override
    public PooledObject<DecimalFormat> wrap(DecimalFormat format) {
      return new DefaultPooledObject<>(format);
    }
  }

  private final List<Product> catalog;
  private final GenericObjectPool<DecimalFormat> formats;

  PriceList(List<Product> catalog) {
    this.catalog = catalog;
    GenericObjectPoolConfig<DecimalFormat> config = new GenericObjectPoolConfig<>();
    config.setFairness(true);
    config.setMaxTotal(-1);
    config.setMaxIdle(-1);
    formats = new GenericObjectPool<>(new Formats(), config);
  }

  /** The prices in the catalog's order, with spaces between them. */
  String render() throws ServletException {
    StringJoiner prices = new StringJoiner(" ");
    for (Product product : catalog) {
      prices.add(format(product.price()));
    }
    return prices.toString();
  }

  private String format(long cents) throws ServletException {
    DecimalFormat format;
    try {
      format = formats.borrowObject();
    } catch (Exception failed) {
      throw new ServletException(failed);
    }
    try {
      return format.format(cents / 100.0);
    } finally {
      formats.returnObject(format);
    }
  }

  @Override
  public void close() {
    formats.close();
  }
}
