package io.queuelock.jfr.internal;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.Architectures.LayeredArchitecture;
import io.queuelock.jfr.internal.event.LockEvent;
import io.queuelock.locks.internal.waiting.WaitListener;
import java.util.List;
import org.junit.jupiter.api.Test;

/** This module runs inside the application. */
class ArchitectureTest {
  private static final String INTERNAL = "io.queuelock.jfr.internal.";
  private static final JavaClasses MODULE =
      new ClassFileImporter()
          .importUrl(LockEvent.class.getProtectionDomain().getCodeSource().getLocation());

  @Test
  void everyClassIsInternal() {
    classes().should().resideInAPackage(INTERNAL + ".").check(MODULE);
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching(INTERNAL + "(**)").should().beFreeOfCycles().check(MODULE);
  }

  @Test
  void onlyRecordingJoinsMeasuringToTheEvents() {
    LayeredArchitecture layers = layeredArchitecture().consideringOnlyDependenciesInLayers();
    for (String name : List.of("measure", "event", "snapshot", "record")) {
      layers = layers.layer(name).definedBy(INTERNAL + name);
    }
    layers = layers.whereLayer("event").mayNotAccessAnyLayer();
    layers = layers.whereLayer("measure").mayNotAccessAnyLayer();
    layers = layers.whereLayer("snapshot").mayOnlyAccessLayers("measure", "event");
    layers.ensureAllClassesAreContainedInArchitecture().check(MODULE);
  }

  /** Reading needs jdk.jfr.consumer, and commands and statistics need libraries. */
  @Test
  void itReadsNoRecordingAndLoadsNoLibrary() {
    classes()
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage("io.queuelock..", "java..", "jdk.jfr", "org.jspecify.annotations")
        .check(MODULE);
  }

  /** The locks use it in a JVM that lacks that module. */
  @Test
  void measuringNeedsNoJfr() {
    noClasses()
        .that()
        .resideInAPackage(INTERNAL + "measure")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("jdk.jfr..")
        .check(MODULE);
  }

  @Test
  void theLocksAreKnownOnlyByTheirListenerAndTheirPublicEnums() {
    // By reflection, since archunit.properties leaves the classes of other modules unread.
    DescribedPredicate<JavaClass> enums =
        describe("are enums", type -> type.getBaseComponentType().reflect().isEnum());
    noClasses()
        .should()
        .dependOnClassesThat(
            resideInAPackage("io.queuelock.locks..")
                .and(not(belongToAnyOf(WaitListener.class, WaitListener.Outcome.class)))
                .and(not(resideInAPackage("io.queuelock.locks").and(enums))))
        .check(MODULE);
  }
}
