package io.queuelock.examples.libraries;

import java.nio.file.Files;
import java.nio.file.Path;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Logs to a rolling file, through the Logback on the class path. Up to 1.1 its appender's lock is
 * fair.
 */
final class RequestLog {
  private final Logger log;

  RequestLog(Path folder) {
    System.setProperty("logs", folder.toString());
    System.setProperty("logback.configurationFile", "request-log.xml");
    log = LoggerFactory.getLogger("requests");
    if (!Files.exists(folder.resolve("requests.log"))) {
      throw new IllegalStateException("Logback is not in use; put it first on the class path");
    }
  }

  void write(int step) {
    log.info("step {} is done", step);
  }
}
