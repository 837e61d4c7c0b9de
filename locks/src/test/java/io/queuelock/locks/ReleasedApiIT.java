package io.queuelock.locks;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The packaged library has all the API of each release. */
class ReleasedApiIT {
  static List<Path> releases() throws Exception {
    try (Stream<Path> folders = Files.list(location(ReleasedApiIT.class).resolve("released"))) {
      return folders.sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void nothingIsRemovedOrChanged(Path release) throws Exception {
    List<String> released =
        Files.readAllLines(release.resolve("api.txt")).stream()
            .filter(line -> !line.isBlank() && !line.startsWith("#"))
            .toList();
    assertThat(describeJar(location(QueueLocks.class))).containsAll(released);
  }

  private static List<String> describeJar(Path jar) throws Exception {
    List<String> lines = new ArrayList<>();
    ModuleDescriptor module = ModuleFinder.of(jar).findAll().iterator().next().descriptor();
    module.exports().forEach(export -> lines.add("module " + module.name() + " exports " + export));
    try (JarFile entries = new JarFile(jar.toFile())) {
      for (String name : entries.stream().map(JarEntry::getName).toList()) {
        if (name.matches("io/queuelock/locks/[\\w$]+\\.class")) {
          Class<?> type = Class.forName(name.replace(".class", "").replace('/', '.'));
          if (Modifier.isPublic(type.getModifiers())) {
            lines.addAll(describe(type));
          }
        }
      }
    }
    return lines;
  }

  private static List<String> describe(Class<?> type) {
    String kind = type.isEnum() ? "enum" : type.isInterface() ? "interface" : "class";
    List<String> lines = new ArrayList<>(List.of(kind + " " + type.getName()));
    if (type.isEnum()) {
      for (Object value : type.getEnumConstants()) {
        Enum<?> constant = (Enum<?>) value;
        lines.add("constant " + type.getName() + "." + constant.name() + " " + constant.ordinal());
      }
    }
    for (Method method : type.getDeclaredMethods()) {
      if (Modifier.isPublic(method.getModifiers())) {
        lines.add(method.toGenericString().replaceFirst("public", "method"));
      }
    }
    return lines;
  }

  private static Path location(Class<?> type) throws Exception {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }
}
