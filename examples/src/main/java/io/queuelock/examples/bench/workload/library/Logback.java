package io.queuelock.examples.bench.workload.library;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.util.LogbackMDCAdapter;
import ch.qos.logback.core.OutputStreamAppender;
import ch.qos.logback.core.status.StatusUtil;
import java.io.OutputStream;
import java.util.concurrent.ThreadLocalRandom;

/** Threads log through one synchronous appender, which discards the bytes. */
public final class Logback {
  private final LoggerContext context = new LoggerContext();
  private final Logger log = context.getLogger("service");

  public Logback() {
    context.setMDCAdapter(new LogbackMDCAdapter());
    PatternLayoutEncoder encoder = new PatternLayoutEncoder();
    encoder.setContext(context);
    encoder.setPattern("%p %c %m%n");
    encoder.start();
    OutputStreamAppender<ILoggingEvent> appender = new OutputStreamAppender<>();
    appender.setContext(context);
    appender.setEncoder(encoder);
    appender.setOutputStream(OutputStream.nullOutputStream());
    appender.start();
    log.addAppender(appender);
    info();
    requireNoFailure();
  }

  public void info() {
    log.info("request {}", ThreadLocalRandom.current().nextInt(1_000_000));
  }

  /** Logback swallows its failures, and an appender that fails is fast. */
  private void requireNoFailure() {
    if (!new StatusUtil(context).isWarningOrErrorFree(0)) {
      throw new IllegalStateException(
          "Logback failed: " + context.getStatusManager().getCopyOfStatusList());
    }
  }
}
