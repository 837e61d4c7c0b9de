package io.queuelock.agent.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import net.bytebuddy.build.EntryPoint;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.statistics.distribution.TDistribution;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.slf4j.Logger;

/**
 * The jar joins the host's class path, so nothing in it may have a name that the host could use.
 */
class JarIT {
  private static final String LICENSES = "META-INF/licenses/";

  private static Map<String, String> files;

  @BeforeAll
  static void readAgentJar() throws IOException {
    files = read(Jvm.agentJar());
  }

  @Test
  void everyFileIsUnderOurOwnNames() {
    assertThat(files.keySet())
        .allMatch(
            name ->
                name.startsWith("io/queuelock/agent/")
                    || name.startsWith("io/queuelock/cli/")
                    || name.startsWith("io/queuelock/common/")
                    || name.startsWith("io/queuelock/jfr/")
                    || name.startsWith("java/util/concurrent/locks/QueueLock")
                    || name.equals("java/lang/QueueLockHooks.class")
                    || name.startsWith(LICENSES)
                    || name.equals("META-INF/LICENSE")
                    || name.equals(JarFile.MANIFEST_NAME))
        .noneMatch(name -> name.contains("/bridge/") || name.endsWith("module-info.class"));
  }

  @Test
  void noClassRefersToANameFromBeforeRelocation() {
    String[] before = {
      "net/bytebuddy/",
      "org/objectweb/asm/",
      "org/slf4j/",
      "com/google/gson/",
      "org/apache/commons/",
      "Lpicocli/",
      "io/queuelock/locks/",
      "io/queuelock/agent/internal/bridge/",
      "/standin/"
    };
    // One of Gson's messages has this address, which names no class.
    String address = "https://github.com/google/gson/";
    for (String name : before) {
      assertThat(files.keySet())
          .as("files that mention %s", name)
          .noneMatch(file -> files.get(file).replace(address, "").contains(name));
    }
  }

  @Test
  void standInsBecomeTheJdksTypes() {
    assertThat(files.get("java/util/concurrent/locks/QueueLockSyncHooks.class"))
        .contains(
            "java/util/concurrent/locks/ReentrantLock$Sync",
            "java/util/concurrent/locks/AbstractQueuedLongSynchronizer$Node",
            "jdk/internal/vm/annotation/ForceInline")
        .doesNotContain("standin");
  }

  @Test
  void unusedByteBuddyClassesAreLeftOut() {
    assertThat(files.keySet()).noneMatch(name -> name.endsWith("bytebuddy/build/Plugin.class"));
  }

  @Test
  void everyLibraryClassThatOurCodeNamesIsKept() {
    Pattern shaded = Pattern.compile("io/queuelock/agent/shaded/[\\w/$]+");
    List<String> named =
        files.keySet().stream()
            .filter(file -> !file.startsWith("io/queuelock/agent/shaded/"))
            .flatMap(file -> shaded.matcher(files.get(file)).results())
            .map(name -> name.group() + ".class")
            .distinct()
            .toList();
    assertThat(named).isNotEmpty().allMatch(files::containsKey);
  }

  @Test
  void whatIsLeftOfByteBuddyReadsClassFilesFromTheFuture() throws Exception {
    byte[] classFile =
        files.get("io/queuelock/agent/internal/AgentMain.class").getBytes(ISO_8859_1);
    int majorVersionOffset = 7;
    classFile[majorVersionOffset] = 99;
    try (URLClassLoader jar =
        new URLClassLoader(new URL[] {Jvm.agentJar().toUri().toURL()}, null)) {
      Object reader =
          jar.loadClass("io.queuelock.agent.shaded.bytebuddy.utility.OpenedClassReader")
              .getMethod("of", byte[].class, boolean.class)
              .invoke(null, classFile, true);
      assertThat(reader.getClass().getMethod("getClassName").invoke(reader))
          .isEqualTo("io/queuelock/agent/internal/AgentMain");
    }
  }

  @Test
  void manifestDeclaresAnAgentThatNeedsNoOtherFile() throws IOException {
    try (JarFile jar = new JarFile(Jvm.agentJar().toFile())) {
      Attributes manifest = jar.getManifest().getMainAttributes();
      assertThat(files.keySet())
          .contains(manifest.getValue("Premain-Class").replace('.', '/') + ".class");
      assertThat(files.keySet())
          .contains(manifest.getValue("Main-Class").replace('.', '/') + ".class");
      assertThat(manifest.getValue("Can-Retransform-Classes")).isEqualTo("true");
      assertThat(manifest.getValue("Implementation-Version"))
          .isEqualTo(System.getProperty("agent.version"));
      assertThat(manifest.getValue("Boot-Class-Path")).isNull();
      assertThat(manifest.getValue("Class-Path")).isNull();
    }
  }

  @Test
  void theEntryClassLoadsOnJava8() {
    int majorVersionOffset = 7;
    assertThat(
            (int)
                files.get("io/queuelock/agent/internal/Launcher.class").charAt(majorVersionOffset))
        .isEqualTo(52);
  }

  @Test
  void licencesAreThoseThatTheLibrariesShip() throws Exception {
    Map<String, String> byteBuddy = jarOf(EntryPoint.class);
    assertThat(files.get(LICENSES + "byte-buddy/LICENSE"))
        .isEqualToNormalizingNewlines(byteBuddy.get("META-INF/LICENSE"));
    assertThat(files.get(LICENSES + "byte-buddy/NOTICE"))
        .isEqualToNormalizingNewlines(byteBuddy.get("META-INF/NOTICE"));
    assertThat(files.get(LICENSES + "slf4j/LICENSE"))
        .isEqualToNormalizingNewlines(jarOf(Logger.class).get("META-INF/LICENSE.txt"));
    // ASM's jars have no licence file; this is the copy in the byte-buddy artifact.
    assertThat(files.get(LICENSES + "asm/LICENSE")).contains("INRIA, France Telecom");

    for (Class<?> type :
        List.of(
            CSVFormat.class,
            org.apache.commons.io.IOUtils.class,
            org.apache.commons.codec.Encoder.class)) {
      String library = "commons-" + type.getPackageName().split("\\.")[3];
      for (String file : List.of("LICENSE", "NOTICE")) {
        assertThat(files.get(LICENSES + library + "/" + file))
            .isEqualToNormalizingNewlines(jarOf(type).get("META-INF/" + file + ".txt"));
      }
    }
    for (Class<?> type :
        List.of(
            TDistribution.class,
            org.apache.commons.numbers.gamma.Gamma.class,
            org.apache.commons.rng.sampling.ListSampler.class)) {
      String library = "commons-" + type.getPackageName().split("\\.")[3];
      for (String file : List.of("LICENSE", "NOTICE")) {
        assertThat(files.get(LICENSES + library + "/" + file))
            .isEqualToNormalizingNewlines(jarOf(type).get("META-INF/" + file));
      }
    }
    // Gson and picocli are under the same Apache licence, and their jars have no copy of it.
    for (String library : List.of("gson", "picocli")) {
      assertThat(files.get(LICENSES + library + "/LICENSE"))
          .isEqualToNormalizingNewlines(files.get("META-INF/LICENSE"));
    }
  }

  @Test
  void ourOwnLicenceIsInTheJar() throws IOException {
    assertThat(files.get("META-INF/LICENSE")).isEqualTo(Files.readString(Path.of("../LICENSE")));
  }

  /** A quick or offline build makes no bill. */
  @Test
  @DisabledIfSystemProperty(named = "quick", matches = ".*")
  @DisabledIfSystemProperty(named = "build.mode", matches = "offline=true")
  void theBillOfMaterialsNamesEachLibraryInTheJarAndNoOther() throws IOException {
    JsonNode bill =
        new ObjectMapper().readTree(Jvm.agentJar().resolveSibling("queuelock.cdx.json").toFile());
    List<String> libraries =
        files.keySet().stream()
            .filter(it -> it.startsWith(LICENSES))
            .map(it -> it.split("/")[2])
            .distinct()
            .toList();
    List<String> listed = new ArrayList<>();
    for (JsonNode component : bill.required("components")) {
      String name = component.required("name").asText();
      listed.add(libraries.stream().filter(name::startsWith).findAny().orElse(name));
      if (name.equals("echarts")) {
        assertThat(files.get("io/queuelock/cli/internal/html/echarts.min.js"))
            .contains("version=\"" + component.required("version").asText() + "\"");
      }
    }

    listed.removeAll(
        List.of(
            "queuelock-cli", "queuelock-common", "queuelock-jfr", "queuelock-locks", "zrender"));
    assertThat(listed).hasSameElementsAs(libraries);
  }

  @Test
  void echartsIsOneScriptWithItsNotices() {
    assertThat(files.keySet())
        .filteredOn(name -> name.contains("echarts"))
        .containsExactlyInAnyOrder(
            "io/queuelock/cli/internal/html/echarts.min.js",
            LICENSES + "echarts/LICENSE",
            LICENSES + "echarts/LICENSE-d3",
            LICENSES + "echarts/LICENSE-zrender",
            LICENSES + "echarts/NOTICE");
  }

  private static Map<String, String> jarOf(Class<?> type) throws Exception {
    return read(Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()));
  }

  /** One character for each byte, so that the names in class files can be searched. */
  private static Map<String, String> read(Path file) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    try (JarFile jar = new JarFile(file.toFile())) {
      for (JarEntry entry : Collections.list(jar.entries())) {
        if (!entry.isDirectory()) {
          byte[] bytes = jar.getInputStream(entry).readAllBytes();
          contents.put(entry.getName(), new String(bytes, ISO_8859_1));
        }
      }
    }
    return contents;
  }
}
