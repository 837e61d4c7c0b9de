package io.queuelock.agent.internal.log;

import java.io.OutputStream;
import java.nio.charset.Charset;
import org.slf4j.ILoggerFactory;
import org.slf4j.IMarkerFactory;
import org.slf4j.Logger;
import org.slf4j.helpers.BasicMarkerFactory;
import org.slf4j.helpers.NOPMDCAdapter;
import org.slf4j.spi.MDCAdapter;
import org.slf4j.spi.SLF4JServiceProvider;

/** Provides {@link LineLogger}s. It is no registered service, so the host cannot find it. */
final class LineLoggerProvider implements SLF4JServiceProvider, ILoggerFactory {
  private final LogLevel level;
  private final OutputStream output;
  private final Charset charset;

  LineLoggerProvider(LogLevel level, OutputStream output, Charset charset) {
    this.level = level;
    this.output = output;
    this.charset = charset;
  }

  @Override
  public void initialize() {
    // The constructor has left nothing to do.
  }

  @Override
  public Logger getLogger(String name) {
    return new LineLogger(name, level, output, charset);
  }

  @Override
  public ILoggerFactory getLoggerFactory() {
    return this;
  }

  @Override
  public IMarkerFactory getMarkerFactory() {
    return new BasicMarkerFactory();
  }

  @Override
  public MDCAdapter getMDCAdapter() {
    return new NOPMDCAdapter();
  }

  @Override
  public String getRequestedApiVersion() {
    return "2.0";
  }
}
