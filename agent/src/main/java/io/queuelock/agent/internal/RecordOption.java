package io.queuelock.agent.internal;

import io.queuelock.common.internal.options.AgentOptions;
import io.queuelock.jfr.internal.record.FileRecording;
import io.queuelock.jfr.internal.record.Limits;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.TimeZone;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/** Starts the recording that {@code record=} asks for, with as little effect as it can. */
final class RecordOption {
  private static final String ZONE_PROPERTY = "user.timezone";

  private RecordOption() {}

  /** Refuses the option, before anything in the JVM has changed, if it cannot work here. */
  static void check(AgentOptions options) throws StartupException {
    Path file = options.recordFile();
    if (file != null && ModuleLayer.boot().findModule("jdk.jfr").isEmpty()) {
      throw new StartupException(
          "record="
              + file
              + " needs the module jdk.jfr, which this JVM lacks. Add it (--add-modules jdk.jfr), or leave out record.");
    }
  }

  static void start(AgentOptions options, boolean attached, Logger log) throws StartupException {
    Path file = options.recordFile();
    if (file == null) {
      return;
    }
    if (attached) {
      // A running program has made its early choices, so nothing needs to be kept open for it.
      record(file, options, log);
      return;
    }
    if (runsOurCommands() || (runsJdkTool() && Files.exists(file))) {
      log.info("This JVM runs a tool, so it leaves {} as it is and records nothing.", file);
      return;
    }
    String zone = System.getProperty(ZONE_PROPERTY);
    try (SecurityDefaults unused = new SecurityDefaults()) {
      record(file, options, log);
    } catch (IOException failed) {
      throw cannotRecord(file, failed);
    }
    forgetTimeZone(zone);
  }

  private static void record(Path file, AgentOptions options, Logger log) throws StartupException {
    try {
      Limits limits = new Limits(options.maxSizeBytes(), options.maxAgeNanos());
      FileRecording.start(file, options.label(), limits, warning -> log.warn("{}", warning));
    } catch (IOException | IllegalStateException failed) {
      throw cannotRecord(file, failed);
    }
  }

  private static StartupException cannotRecord(Path file, Exception cause) {
    return new StartupException(
        "Cannot record to " + file + ": " + cause + ". Name another file, or leave out record.");
  }

  /** JFR has fixed the default zone, which {@code main} may yet want to choose by the property. */
  private static void forgetTimeZone(@Nullable String property) {
    // Otherwise an earlier agent has set it.
    if (TimeZone.getDefault().getID().equals(System.getProperty(ZONE_PROPERTY))) {
      TimeZone.setDefault(null);
      if (property == null) {
        System.clearProperty(ZONE_PROPERTY);
      } else {
        System.setProperty(ZONE_PROPERTY, property);
      }
    }
  }

  /**
   * Tells whether this JVM runs a tool such as {@code jcmd} or {@code java -version}, which
   * inherits {@code JAVA_TOOL_OPTIONS} too.
   */
  private static boolean runsJdkTool() {
    String command = command();
    return command.isBlank()
        || (command.matches("(?s)(jdk|java)\\.[\\w.]+/(com\\.)?(sun|jdk)\\..*")
            && !command.startsWith("jdk.compiler/com.sun.tools.javac.launcher."));
  }

  private static boolean runsOurCommands() {
    String classPath = System.getProperty("java.class.path", "");
    if (!command().startsWith(classPath) || !new File(classPath).isFile()) {
      return false;
    }
    try (JarFile jar = new JarFile(classPath, false)) {
      Manifest manifest = jar.getManifest();
      return manifest != null
          && "queuelock".equals(manifest.getMainAttributes().getValue("Implementation-Title"));
    } catch (IOException noJar) {
      return false;
    }
  }

  private static String command() {
    return System.getProperty("sun.java.command", "");
  }
}
