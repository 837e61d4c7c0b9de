package io.queuelock.locks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.module.Configuration;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** The packaged library, as another project sees it. */
class ModuleIT {
  @TempDir Path folder;

  @Test
  void exportsOnlyItsApi() throws URISyntaxException {
    ModuleDescriptor module =
        ModuleFinder.of(jar()).find("io.queuelock.locks").orElseThrow().descriptor();

    assertThat(module.isAutomatic()).isFalse();
    assertThat(module.exports())
        .extracting(ModuleDescriptor.Exports::source)
        .containsExactly("io.queuelock.locks");
  }

  @Test
  void anotherModuleCompilesAndRunsWithThisJarAlone() throws Exception {
    Path classes =
        compile(
            "module client { requires io.queuelock.locks; exports client; }",
            """
            package client;
            import io.queuelock.locks.*;
            public class Client {
              public static int lockEach() throws InterruptedException {
                int locked = 0;
                for (Algorithm algorithm : Algorithm.values()) {
                  var lock = QueueLocks.newLock(algorithm, Handoff.FIFO, WaitPolicy.PARK);
                  lock.lock();
                  lock.newCondition().awaitNanos(1);
                  locked++;
                  lock.unlock();
                }
                return locked;
              }
              private Client() {}
            }
            """);

    Configuration modules =
        ModuleLayer.boot()
            .configuration()
            .resolve(ModuleFinder.of(jar(), classes), ModuleFinder.of(), Set.of("client"));
    ClassLoader loader =
        ModuleLayer.boot()
            .defineModulesWithOneLoader(modules, ClassLoader.getPlatformClassLoader())
            .findLoader("client");
    assertThat(loader.loadClass("client.Client").getMethod("lockEach").invoke(null))
        .isEqualTo(Algorithm.values().length);
  }

  @Test
  @DisabledIfSystemProperty(named = "quick", matches = ".*")
  void comesWithItsSourcesAndTheJavadocOfItsApi() throws Exception {
    assertThat(entriesOf("sources")).contains("io/queuelock/locks/QueueLocks.java");
    assertThat(entriesOf("javadoc"))
        .anyMatch(name -> name.endsWith("io/queuelock/locks/QueueLocks.html"))
        .noneMatch(name -> name.contains("/internal/"));
  }

  private Path compile(String module, String client) throws IOException, URISyntaxException {
    Path classes = folder.resolve("classes");
    StringWriter messages = new StringWriter();
    PrintWriter out = new PrintWriter(messages);
    String[] arguments = {
      "-Xlint:all",
      "-Werror",
      "--module-path=" + jar(),
      "-d",
      classes.toString(),
      Files.writeString(folder.resolve("module-info.java"), module).toString(),
      Files.writeString(folder.resolve("Client.java"), client).toString()
    };
    int status = ToolProvider.findFirst("javac").orElseThrow().run(out, out, arguments);
    assertThat(status).as("%s", messages).isZero();
    return classes;
  }

  private static List<String> entriesOf(String classifier) throws IOException, URISyntaxException {
    String name = jar().getFileName().toString().replace(".jar", "-" + classifier + ".jar");
    try (JarFile companion = new JarFile(jar().resolveSibling(name).toFile())) {
      return companion.stream().map(JarEntry::getName).toList();
    }
  }

  private static Path jar() throws URISyntaxException {
    return Path.of(QueueLocks.class.getProtectionDomain().getCodeSource().getLocation().toURI());
  }
}
