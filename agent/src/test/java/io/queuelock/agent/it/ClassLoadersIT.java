package io.queuelock.agent.it;

import static io.queuelock.agent.it.Hosting.OPTIONS;
import static io.queuelock.agent.it.Hosting.PLAIN;
import static io.queuelock.agent.it.Hosting.QUEUED;
import static io.queuelock.agent.it.Hosting.assertPrintsOnly;
import static io.queuelock.agent.it.Hosting.launch;
import static io.queuelock.agent.it.Hosting.oldest;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.ModuleVisitor;
import org.objectweb.asm.Opcodes;
import programs.hosts.FelixHost;
import programs.hosts.LayerHost;
import programs.hosts.LoadingStorm;
import programs.hosts.StrictLoader;
import programs.hosts.SystemLoader;
import programs.hosts.Workload;

/** Rewritten code reaches the agent from any loader or module, with no flag. */
class ClassLoadersIT {
  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  @OnSeveralJdks
  void withoutTheAgentTheWorkloadWaitsInTheJvm(Jdk jdk) throws Exception {
    assertPrintsOnly(Jvm.on(jdk, folder).run(Workload.class), PLAIN);
  }

  @Test
  void osgiBundle() throws Exception {
    Map<String, String> headers =
        Map.of("Bundle-ManifestVersion", "2", "Bundle-SymbolicName", "workload");
    Path bundle = Hosting.jar(folder.resolve("bundle.jar"), headers, Workload.class);
    Jvm jvm = jvm(oldest()).classPath(Hosting.libraries("org.apache.felix").get(0));
    assertPrintsOnly(jvm.run(FelixHost.class, bundle.toString()), "BundleClassLoader\n" + QUEUED);
  }

  /** WildFly's {@code MODULE_OPTS} has JBoss Modules, and not the JVM, load the agent. */
  @OnSeveralJdks
  void agentThatJbossModulesLoads(Jdk jdk) throws Exception {
    Path module = Files.createDirectories(folder.resolve("modules/app/main"));
    Hosting.jar(module.resolve("app.jar"), Map.of(), Workload.class);
    Files.writeString(
        module.resolve("module.xml"),
        """
        <module xmlns="urn:jboss:module:1.9" name="app">
          <main-class name="programs.hosts.Workload"/>
          <resources><resource-root path="app.jar"/></resources>
        </module>
        """);
    Path agent = Files.copy(Jvm.agentJar(), folder.resolve("my agent.jar"));
    String flag = "-javaagent:" + agent + "=" + OPTIONS + ",control=on,record=r.jfr";
    Path loader = Jvm.fixture("jboss-modules");
    Jvm jvm = Jvm.on(jdk, folder).agent(loader, "");

    Outcome outcome = launch(jvm, "-jar", loader.toString(), flag, "-mp", "modules", "app");

    assertThat(outcome.assertSuccess().stdout()).as("%s", outcome).isEqualTo(QUEUED);
    assertThat(outcome.stderr()).doesNotContain("[queuelock]");
    assertThat(Report.of(folder.resolve("r.jfr")).contended("Workload.inBlock")).isPositive();
  }

  @Test
  void loaderThatDelegatesOnlyJavaPackages() throws Exception {
    assertPrintsOnly(jvm(Jdk.newest()).run(StrictLoader.class), QUEUED + "shared: 2000 queue\n");
  }

  @OnSeveralJdks
  void mainModule(Jdk jdk) throws Exception {
    String main = "app/" + Workload.class.getName();
    assertPrintsOnly(launch(jvm(jdk), "-p", module(), "-m", main), QUEUED);
  }

  @Test
  void moduleInItsOwnLayer() throws Exception {
    assertPrintsOnly(jvm(Jdk.newest()).run(LayerHost.class, module()), "module app\n" + QUEUED);
  }

  @OnSeveralJdks
  void customSystemLoader(Jdk jdk) throws Exception {
    Path loader = Hosting.jar(folder.resolve("loader.jar"), Map.of(), SystemLoader.class);
    Path application = Hosting.jar(folder.resolve("app.jar"), Map.of(), Workload.class);
    // With sharing on, the JVM warns of any custom system loader.
    Jvm jvm =
        jvm(jdk)
            .flags("-Xshare:off", "-Djava.system.class.loader=" + SystemLoader.class.getName())
            .flags("-Dapplication=" + application);
    assertPrintsOnly(launch(jvm, "-cp", loader.toString(), Workload.class.getName()), QUEUED);
  }

  /** A class that fails to resolve does so for good, and only a fresh JVM can show it. */
  @OnSeveralJdks
  void manyThreadsLoadClassesAtTheTopOfMain(Jdk jdk) throws Exception {
    for (String sharing : List.of("-Xshare:auto", "-Xshare:off", "-Xshare:auto")) {
      assertPrintsOnly(jvm(jdk).flags(sharing).run(LoadingStorm.class), "16000\n" + QUEUED);
    }
  }

  private Jvm jvm(Jdk jdk) {
    return Jvm.on(jdk, folder).agent(OPTIONS);
  }

  /** Writes a module that reads only {@code java.base}. */
  private String module() throws IOException {
    ClassWriter descriptor = new ClassWriter(0);
    descriptor.visit(Opcodes.V17, Opcodes.ACC_MODULE, "module-info", null, null, null);
    ModuleVisitor module = descriptor.visitModule("app", 0, null);
    module.visitRequire("java.base", Opcodes.ACC_MANDATED, null);
    module.visitExport("programs/hosts", 0);
    Path root = folder.resolve("app");
    Path workload = root.resolve(Hosting.fileName(Workload.class));
    Files.createDirectories(workload.getParent());
    Files.write(workload, Hosting.classFile(Workload.class));
    Files.write(root.resolve("module-info.class"), descriptor.toByteArray());
    return root.toString();
  }
}
