package io.queuelock.agent.it;

import static io.queuelock.agent.it.Hosting.OPTIONS;
import static io.queuelock.agent.it.Hosting.PLAIN;
import static io.queuelock.agent.it.Hosting.QUEUED;
import static io.queuelock.agent.it.Hosting.assertPrintsOnly;
import static io.queuelock.agent.it.Hosting.launch;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import programs.hosts.OwnLogManager;
import programs.hosts.Workload;

/** Class data sharing and the AOT cache. */
@Tag("wide")
class ClassSharingIT {
  private static final String MAIN = Workload.class.getName();
  private static final String LOCK_FREE = OwnLogManager.class.getName();
  private static final String INSTRUMENT = "--add-modules=java.instrument";
  private static final String CACHE = "-XX:AOTCache=app.aot";

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  @OnSeveralJdks
  void sharingRequiredOrOff(Jdk jdk) throws Exception {
    assertPrintsOnly(run(jvm(jdk, "-Xshare:on").agent(OPTIONS)), QUEUED);
    assertPrintsOnly(run(jvm(jdk, "-Xshare:off").agent(OPTIONS)), QUEUED);
  }

  @Test
  void dynamicArchiveIsStillUsed() throws Exception {
    Jdk jdk = Hosting.jdk(17);
    run(jvm(jdk, "-XX:ArchiveClassesAtExit=app.jsa"), LOCK_FREE).assertSuccess();
    assertArchiveIsUsed(jdk, "shared objects file (top)");
  }

  /** Under any agent, JDK 25 complains of an archive made without the instrument module. */
  @Test
  void staticArchiveIsStillUsed() throws Exception {
    Files.writeString(folder.resolve("app.classes"), LOCK_FREE.replace('.', '/') + "\n");
    Jvm dump = jvm(Jdk.newest(), INSTRUMENT, "-Xshare:dump", "-XX:SharedArchiveFile=app.jsa");
    run(dump.flags("-XX:SharedClassListFile=app.classes")).assertSuccess();
    assertArchiveIsUsed(Jdk.newest(), "shared objects file");
  }

  /** A class that needs no rewriting still comes from the archive. */
  private void assertArchiveIsUsed(Jdk jdk, String source) throws Exception {
    Jvm jvm = jvm(jdk, "-Xshare:on", "-XX:SharedArchiveFile=app.jsa", "-Xlog:class+load:loads.txt");
    assertPrintsOnly(run(jvm.agent(OPTIONS), LOCK_FREE), "Manager\n" + QUEUED);
    assertThat(folder.resolve("loads.txt")).content().contains(LOCK_FREE + " source: " + source);
  }

  @Test
  void aotCacheMadeWithoutTheInstrumentModuleIsRefusedByTheJvm() throws Exception {
    Outcome outcome = run(trained().agent(OPTIONS)).assertSuccess();
    assertThat(outcome.stdout()).contains("[error][aot]").endsWith(QUEUED);
    assertThat(outcome.stderr()).isEmpty();
  }

  @Test
  void aotCacheThatLoadsClassesFirstGetsAWarning() throws Exception {
    Outcome outcome = run(trained(INSTRUMENT).agent(OPTIONS)).assertSuccess();
    assertThat(outcome.stdout()).isEqualTo(PLAIN.replace("jvm jvm jvm", "jvm jvm queue"));
    assertThat(outcome.stderr())
        .hasLineCount(1)
        .startsWith("[queuelock] warn: ")
        .contains("1 here, such as " + MAIN, "-XX:-AOTClassLinking");
  }

  @Test
  void aotCacheWithoutClassLinkingWorks() throws Exception {
    Jvm jvm = trained(INSTRUMENT, "-XX:-AOTClassLinking").flags("-XX:AOTMode=on");
    assertPrintsOnly(run(jvm.agent(OPTIONS)), QUEUED);
  }

  /** Creates a cache without the agent, and returns a JVM that uses it. */
  private Jvm trained(String... flags) throws Exception {
    Jdk jdk = Hosting.jdk(25);
    run(jvm(jdk, flags).flags("-XX:AOTCacheOutput=app.aot")).assertSuccess();
    return jvm(jdk, CACHE);
  }

  private Jvm jvm(Jdk jdk, String... flags) {
    return Jvm.on(jdk, folder).timeLimit(Duration.ofMinutes(3)).flags(flags);
  }

  private Outcome run(Jvm jvm) throws Exception {
    return run(jvm, MAIN);
  }

  /** An archive takes classes only from a jar, and only while the jar stays untouched. */
  private Outcome run(Jvm jvm, String main) throws Exception {
    Path jar = folder.resolve("app.jar");
    if (Files.notExists(jar)) {
      Hosting.jar(jar, Map.of(), Workload.class, OwnLogManager.class, OwnLogManager.Manager.class);
    }
    return launch(jvm, "-cp", jar.toString(), main);
  }
}
