package io.queuelock.examples.shop;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import org.apache.log4j.Hierarchy;
import org.apache.log4j.Level;
import org.apache.log4j.Logger;
import org.apache.log4j.PatternLayout;
import org.apache.log4j.RollingFileAppender;
import org.apache.log4j.spi.LoggingEvent;
import org.apache.log4j.spi.RootLogger;

/**
 * The short, saturated monitor: imported sales are logged one by one, and reload4j formats and
 * writes each line while it holds the logger's monitor.
 */
final class SalesJournal implements AutoCloseable {
  /** The log rolls over at this size, and keeps one older file. */
  static final long FILE_BYTES = 8 << 20;

  private static final int BUFFER_CHARACTERS = 1 << 16;

  /** Only reload4j's monitors protect the count, so any overlap loses an update. */
  private static final class CountingAppender extends RollingFileAppender {
    private long lines;

    @Override
    protected void subAppend(LoggingEvent event) {
      long earlierLines = lines;
      super.subAppend(event);
      lines = earlierLines + 1;
    }

    synchronized long lines() {
      return lines;
    }
  }

  private final CountingAppender appender = new CountingAppender();
  private final Logger log = new Hierarchy(new RootLogger(Level.INFO)).getLogger("sales");

  SalesJournal(Path folder) {
    appender.setFile(folder.resolve("sales.log").toString());
    appender.setEncoding(UTF_8.name());
    appender.setLayout(new PatternLayout("%m%n"));
    appender.setBufferedIO(true);
    appender.setBufferSize(BUFFER_CHARACTERS);
    appender.setMaximumFileSize(FILE_BYTES);
    appender.setMaxBackupIndex(1);
    appender.activateOptions();
    log.addAppender(appender);
  }

  void append(Sale sale) {
    log.info("sold " + sale.quantity() + " of " + sale.productId());
  }

  /** How many lines were ever logged. */
  long lines() {
    return appender.lines();
  }

  @Override
  public void close() {
    appender.close();
  }
}
