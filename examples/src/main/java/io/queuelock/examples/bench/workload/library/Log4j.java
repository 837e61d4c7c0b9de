package io.queuelock.examples.bench.workload.library;

import java.io.Writer;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.log4j.Logger;
import org.apache.log4j.PatternLayout;
import org.apache.log4j.WriterAppender;

/** Threads log through one synchronous appender, which discards the text. */
public final class Log4j {
  private static final String JAR = "log4j-1.2.17.jar";

  private final Logger log = Logger.getLogger("service");

  public Log4j() {
    // The shop's reload4j has the same classes.
    String source = Logger.class.getProtectionDomain().getCodeSource().getLocation().getPath();
    if (!source.endsWith(JAR)) {
      throw new IllegalStateException(
          "Log4j came from " + source + "; put " + JAR + " first on the class path");
    }
    Logger.getRootLogger()
        .addAppender(new WriterAppender(new PatternLayout("%p %c %m%n"), Writer.nullWriter()));
  }

  public void info() {
    log.info("request " + ThreadLocalRandom.current().nextInt(1_000_000));
  }
}
