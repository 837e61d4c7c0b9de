package io.queuelock.agent.internal.log;

import io.queuelock.common.internal.options.LogLevel;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;
import org.slf4j.event.Level;
import org.slf4j.helpers.LegacyAbstractLogger;
import org.slf4j.helpers.MessageFormatter;

/** Writes {@code [name] level: text}. One write for each entry keeps it whole without a lock. */
final class LineLogger extends LegacyAbstractLogger {
  private static final long serialVersionUID = 1;

  private final LogLevel threshold;
  private final transient OutputStream output;
  private final transient Charset charset;

  LineLogger(String name, LogLevel threshold, OutputStream output, Charset charset) {
    this.name = name;
    this.threshold = threshold;
    this.output = output;
    this.charset = charset;
  }

  @Override
  public boolean isErrorEnabled() {
    return shows(LogLevel.ERROR);
  }

  @Override
  public boolean isWarnEnabled() {
    return shows(LogLevel.WARN);
  }

  @Override
  public boolean isInfoEnabled() {
    return shows(LogLevel.INFO);
  }

  @Override
  public boolean isDebugEnabled() {
    return shows(LogLevel.DEBUG);
  }

  @Override
  public boolean isTraceEnabled() {
    return false;
  }

  private boolean shows(LogLevel level) {
    return threshold.compareTo(level) >= 0;
  }

  @Override
  protected @Nullable String getFullyQualifiedCallerName() {
    return null;
  }

  @Override
  protected void handleNormalizedLoggingCall(
      Level level,
      @Nullable Marker marker,
      @Nullable String pattern,
      @Nullable Object @Nullable [] arguments,
      @Nullable Throwable failure) {
    StringBuilder entry = new StringBuilder("[").append(name).append("] ");
    entry.append(level.name().toLowerCase(Locale.ROOT)).append(": ");
    entry.append(MessageFormatter.basicArrayFormat(pattern, arguments));
    if (failure != null) {
      entry.append(": ").append(isDebugEnabled() ? stackTrace(failure) : summary(failure));
    }
    try {
      output.write(entry.append(System.lineSeparator()).toString().getBytes(charset));
    } catch (IOException closed) {
      // There is nowhere left to complain, and the application must not notice.
    }
  }

  private static String summary(Throwable failure) {
    return failure.toString().replace("\r", "").replace('\n', ' ');
  }

  private static String stackTrace(Throwable failure) {
    StringWriter trace = new StringWriter();
    failure.printStackTrace(new PrintWriter(trace));
    return trace.toString().stripTrailing();
  }
}
