package io.queuelock.agent.internal;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;

/**
 * Keeps JFR's start from loading the security properties, so that {@code main} can still name a
 * file of them in {@code java.security.properties}.
 *
 * <p>Before JDK 24, JFR's privileged calls ask for two security properties. The JDK looks for each
 * among the system properties first, so they are put there while JFR starts, with the values that
 * the JDK would have found.
 */
final class SecurityDefaults implements AutoCloseable {
  private static final Map<String, String> ASKED_FOR =
      Map.of("jdk.includeInExceptions", "", "jdk.io.permissionsUseCanonicalPath", "false");

  private final List<String> lent = new ArrayList<>();

  SecurityDefaults() throws IOException {
    File standard = new File(System.getProperty("java.home"), "conf/security/java.security");
    String named = System.getProperty("java.security.properties", "");
    File extra = new File(named.replaceFirst("^=?(file:)?", ""));
    if (Runtime.version().feature() >= 24
        || !standard.canRead()
        || !(named.isEmpty() || extra.canRead())) {
      // JFR asks for nothing, or only the JDK can tell the values.
      return;
    }
    Properties configured = new Properties();
    for (File file : named.isEmpty() ? List.of(standard) : List.of(standard, extra)) {
      try (InputStream input = new FileInputStream(file)) {
        configured.load(input);
      }
    }
    ASKED_FOR.forEach(
        (key, usual) -> {
          if (System.getProperty(key) == null) {
            System.setProperty(key, configured.getProperty(key, usual).strip());
            lent.add(key);
          }
        });
  }

  @Override
  public void close() {
    lent.forEach(System::clearProperty);
  }
}
