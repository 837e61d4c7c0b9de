package io.queuelock.agent.internal.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import io.queuelock.common.internal.options.LogLevel;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.Logger;

class LineLoggerTest {
  private static final String END = System.lineSeparator();

  private final List<String> writes = new ArrayList<>();
  private final OutputStream output =
      new ByteArrayOutputStream() {
        @Override
        public void write(byte[] bytes, int offset, int length) {
          writes.add(new String(bytes, offset, length, UTF_8));
        }
      };

  @ParameterizedTest
  @CsvSource({"OFF, 0", "ERROR, 1", "WARN, 2", "INFO, 3", "DEBUG, 4"})
  void eachLevelIncludesThoseBeforeIt(LogLevel level, int shown) {
    Logger log = logger(level, output);
    log.error("a");
    log.warn("b {}", 1);
    log.info("c {} {}", 1, "é");
    log.debug("d");
    log.trace("e");
    List<String> all =
        List.of(
            "[queuelock] error: a" + END,
            "[queuelock] warn: b 1" + END,
            "[queuelock] info: c 1 é" + END,
            "[queuelock] debug: d" + END);
    assertThat(writes).isEqualTo(all.subList(0, shown));
  }

  @Test
  void failureIsOneLineBelowDebug() {
    logger(LogLevel.INFO, output).warn("skipped {}", "A", new IllegalStateException("too\nbig"));
    assertThat(writes)
        .containsExactly(
            "[queuelock] warn: skipped A: java.lang.IllegalStateException: too big" + END);
  }

  @Test
  void debugAddsTheStackTraceInTheSameWrite() {
    logger(LogLevel.DEBUG, output).warn("skipped", new IllegalStateException("big"));
    assertThat(writes)
        .singleElement()
        .asString()
        .startsWith("[queuelock] warn: skipped: java.lang.IllegalStateException: big" + END)
        .contains("\tat " + getClass().getName());
  }

  @Test
  void closedStreamDoesNotReachTheCaller() throws Exception {
    OutputStream closed = OutputStream.nullOutputStream();
    closed.close();
    assertThatNoException().isThrownBy(() -> logger(LogLevel.INFO, closed).error("lost"));
  }

  @Test
  void agentLogHasTheLevelAskedFor() {
    Logger log = AgentLog.create(LogLevel.WARN);
    assertThat(log.getName()).isEqualTo("queuelock");
    assertThat(log.isWarnEnabled()).isTrue();
    assertThat(log.isInfoEnabled()).isFalse();
  }

  private static Logger logger(LogLevel level, OutputStream output) {
    return new LineLogger("queuelock", level, output, UTF_8);
  }
}
