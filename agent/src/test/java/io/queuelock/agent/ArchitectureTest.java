package io.queuelock.agent;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.queuelock.agent.internal.AgentMain;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Which of the agent's packages may use which. */
class ArchitectureTest {
  private static final String ROOT = "io.queuelock.agent.internal";

  private static final String LOCKS = "io.queuelock.locks.internal";

  private static JavaClasses agent;

  @BeforeAll
  static void importMainClassesAlone() {
    ArchConfiguration.withThreadLocalScope(
        configuration -> {
          configuration.setResolveMissingDependenciesFromClassPath(false);
          agent =
              new ClassFileImporter()
                  .importUrl(AgentMain.class.getProtectionDomain().getCodeSource().getLocation());
        });
  }

  @Test
  void packagesAreFreeOfCycles() {
    slices().matching("io.queuelock.(**)").should().beFreeOfCycles().check(agent);
  }

  /**
   * The tuner steers the gates. The other parts that start-up joins know nothing of each other, and
   * meet only in the bridge.
   */
  @Test
  void dependenciesPointFromStartUpDownToTheBridge() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .ensureAllClassesAreContainedInArchitecture()
        .layer("start-up")
        .definedBy(ROOT)
        .layer("control")
        .definedBy(ROOT + ".control..")
        .layer("log")
        .definedBy(ROOT + ".log..")
        .layer("rewrite")
        .definedBy(ROOT + ".rewrite..")
        .layer("jdk")
        .definedBy(ROOT + ".jdk..")
        .layer("gate")
        .definedBy(ROOT + ".gate..")
        .layer("tuner")
        .definedBy(ROOT + ".tuner..")
        .layer("lock")
        .definedBy(ROOT + ".lock..")
        .layer("bridge")
        .definedBy(ROOT + ".bridge..")
        .whereLayer("start-up")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("control")
        .mayOnlyBeAccessedByLayers("start-up")
        .whereLayer("log")
        .mayOnlyBeAccessedByLayers("start-up", "control", "tuner")
        .whereLayer("rewrite")
        .mayOnlyBeAccessedByLayers("start-up")
        .whereLayer("jdk")
        .mayOnlyBeAccessedByLayers("start-up")
        .whereLayer("gate")
        .mayOnlyBeAccessedByLayers("start-up", "tuner")
        .whereLayer("tuner")
        .mayOnlyBeAccessedByLayers("start-up")
        .whereLayer("lock")
        .mayOnlyBeAccessedByLayers("start-up")
        .whereLayer("bridge")
        .mayOnlyBeAccessedByLayers("start-up", "rewrite", "jdk", "gate", "tuner", "lock")
        .check(agent);
  }

  /** What is left out here reads recordings, parses commands or does statistics. */
  @Test
  void codeInTheServiceUsesNothingOfTheCommands() {
    classes()
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "io.queuelock.agent..",
            "io.queuelock.common..",
            "io.queuelock.jfr..",
            "io.queuelock.locks..",
            "java..",
            "javax.management..",
            "jdk.jfr",
            "net.bytebuddy..",
            "org.objectweb.asm..",
            "org.slf4j..",
            "org.jspecify.annotations")
        .check(agent);
  }

  @Test
  void algorithmsAreReachedOnlyThroughTheLayersAboveThem() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAPackage(LOCKS + ".algorithm..")
        .check(agent);
    classes()
        .that()
        .haveFullyQualifiedName(ROOT + ".gate.Gate")
        .should()
        .notBeAssignableTo(resideInAnyPackage(LOCKS + ".."))
        .check(agent);
  }

  @Test
  void locksReportToAListenerAndKnowNothingOfJfr() {
    noClasses()
        .that()
        .resideInAnyPackage(ROOT + ".gate..", ROOT + ".lock..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..jfr.internal.record", "..jfr.internal.event", "jdk.jfr..")
        .check(agent);
  }

  /**
   * It is defined inside java.base, class by class. The JVM ignores an annotation that it lacks.
   */
  @Test
  void bridgeNeedsOnlyJavaBase() {
    DescribedPredicate<JavaClass> inJavaBase =
        describe(
            "are in java.base",
            type -> Object.class.getModule().getPackages().contains(type.getPackageName()));
    classes()
        .that()
        .resideInAPackage(ROOT + ".bridge..")
        .should()
        .onlyDependOnClassesThat(
            inJavaBase.or(resideInAnyPackage(ROOT + ".bridge..", "org.jspecify.annotations")))
        .andShould()
        .beTopLevelClasses()
        .check(agent);
  }

  @Test
  void nothingIsPublicApi() {
    classes().should().resideInAnyPackage(ROOT + "..").check(agent);
  }
}
