package io.queuelock.agent.it;

import static io.queuelock.agent.it.Hosting.OPTIONS;
import static io.queuelock.agent.it.Hosting.PLAIN;
import static io.queuelock.agent.it.Hosting.QUEUED;
import static io.queuelock.agent.it.Hosting.assertPrintsOnly;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;
import org.objectweb.asm.commons.SimpleRemapper;
import programs.hosts.LateSecurityManager;
import programs.hosts.OwnLogManager;
import programs.hosts.Workload;

/** JVMs that lack a module, deny permissions, choose their own logging or are running already. */
@Tag("wide")
class RestrictedHostsIT {
  private static final String NO_JFR = "--limit-modules=java.base,java.instrument";
  private static final String JFR_HANDLERS = "accessClassInPackage.jdk.jfr.internal.handlers";
  private static final String RECORDING = OPTIONS + ",record=run.jfr";

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  @OnSeveralJdks
  void withoutJfrLocksQueueAndRecordingIsRefused(Jdk jdk) throws Exception {
    Outcome outcome =
        Jvm.on(jdk, folder).flags(NO_JFR).agent("handoff=fifo,stall=1h").run(Workload.class);
    assertThat(outcome.assertSuccess().stdout()).isEqualTo(QUEUED);
    assertThat(outcome.stderr()).hasLineCount(1).contains("no events: this JVM lacks");
    assertRefused(
        Jvm.on(jdk, folder).flags(NO_JFR).agent(RECORDING).run(Workload.class),
        "needs the module jdk.jfr");
  }

  /** Each JDK here has one private name changed, as another JVM's might. */
  @ParameterizedTest
  @CsvSource({
    "java/util/concurrent/locks/ReentrantLock, sync",
    "java/util/concurrent/Semaphore, sync"
  })
  void aFailedStartLeavesTheJdksOwnLocksAndBlamesNoSupportedJdk(String type, String field)
      throws Exception {
    ClassWriter writer = new ClassWriter(0);
    Remapper renamer = new SimpleRemapper(Opcodes.ASM9, type + "." + field, "renamed");
    new ClassReader(type).accept(new ClassRemapper(writer, renamer), 0);
    Path patched = folder.resolve("patch/" + type + ".class");
    Files.createDirectories(patched.getParent());
    Files.write(patched, writer.toByteArray());

    Outcome outcome =
        Jvm.on(Jdk.current(), folder)
            .flags("--patch-module=java.base=patch")
            .agent("handoff=fifo")
            .run(Workload.class);

    assertThat(outcome.assertSuccess().stdout()).isEqualTo(PLAIN);
    assertThat(outcome.stderr())
        .hasLineCount(1)
        .startsWith("[queuelock] warn: This JVM keeps the JDK's own locks")
        .contains("is supported, so the cause is in queuelock")
        .doesNotContain("does not know", "untested");
  }

  @OnSeveralJdks
  void logManagerIsStillTheHostsChoiceWhileRecording(Jdk jdk) throws Exception {
    Outcome outcome = Jvm.on(jdk, folder).agent(RECORDING).run(OwnLogManager.class);
    assertPrintsOnly(outcome, "Manager\n" + QUEUED);
    assertRecorded();
  }

  @Test
  void securityManagerThatTrustsTheAgent() throws Exception {
    Jvm jvm = withPolicy(true).flags("-Djava.security.manager").agent(RECORDING);
    assertQueued(jvm.run(Workload.class));
    assertRecorded();
  }

  @Test
  void securityManagerThatDoesNotTrustTheAgentStopsTheJvm() throws Exception {
    Jvm jvm = withPolicy(false).flags("-Djava.security.manager").agent(OPTIONS);
    assertRefused(jvm.run(Workload.class), "Grant java.security.AllPermission to the agent's jar");
  }

  @Test
  void securityManagerInstalledByMainNeedsAGrantOnlyToRecord() throws Exception {
    assertQueued(withPolicy(false).agent(OPTIONS).run(LateSecurityManager.class));
    assertQueued(withPolicy(true).agent(RECORDING).run(LateSecurityManager.class));
    assertRecorded();
  }

  /**
   * The workload itself needs only to look at its waiters. Events are lost unless the application's
   * frames, which are on the stack of the first commit, may reach JFR's handlers.
   */
  private Jvm withPolicy(boolean trustsAgent) throws IOException {
    String policy = "grant { permission java.lang.RuntimePermission \"getStackTrace\"; };\n";
    if (trustsAgent) {
      policy +=
          "grant codeBase \"%s\" { permission java.security.AllPermission; };\n"
              .formatted(Jvm.agentJar().toUri());
      policy += "grant { permission java.lang.RuntimePermission \"" + JFR_HANDLERS + "\"; };\n";
    }
    Files.writeString(folder.resolve("host.policy"), policy);
    return Jvm.on(Hosting.jdk(17), folder).flags("-Djava.security.policy=host.policy");
  }

  private void assertRecorded() throws IOException {
    assertThat(RecordingFile.readAllEvents(folder.resolve("run.jfr")))
        .anyMatch(
            event ->
                event.getEventType().getName().equals("queuelock.Acquire")
                    && event.getString("site").contains("Workload"));
  }

  private static void assertQueued(Outcome outcome) {
    assertThat(outcome.assertSuccess().stdout()).as("%s", outcome).isEqualTo(QUEUED);
    assertThat(withoutJvmWarnings(outcome)).isEmpty();
  }

  private static void assertRefused(Outcome outcome, String remedy) {
    assertThat(outcome.status()).as("%s", outcome).isEqualTo(1);
    assertThat(outcome.stdout()).isEmpty();
    assertThat(withoutJvmWarnings(outcome))
        .hasLineCount(1)
        .startsWith("[queuelock] error: ")
        .contains(remedy);
  }

  private static String withoutJvmWarnings(Outcome outcome) {
    return outcome.stderr().replaceAll("(?m)^WARNING: .*\n", "");
  }
}
