package io.queuelock.locks;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.queuelock.locks.internal.algorithm.QueueAlgorithm;
import io.queuelock.locks.internal.handoff.QueuedAcquire;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Layers 1 to 3 each know only the one below. Layer 4, the gate, is in the agent. */
class ArchitectureTest {
  private static final JavaClasses LIBRARY =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.queuelock.locks");

  @Test
  void eachLayerKnowsOnlyTheOneBelow() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("facade")
        .definedBy(belongToAnyOf(QueueLocks.class))
        .layer("reentrant")
        .definedBy("..internal.reentrant")
        .layer("handoff")
        .definedBy("..internal.handoff")
        .layer("algorithm")
        .definedBy("..internal.algorithm")
        .layer("shared")
        .definedBy("..internal.waiting")
        .whereLayer("facade")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("reentrant")
        .mayOnlyBeAccessedByLayers("facade")
        .whereLayer("handoff")
        .mayOnlyBeAccessedByLayers("reentrant", "facade")
        .whereLayer("algorithm")
        .mayOnlyBeAccessedByLayers("handoff")
        .ensureAllClassesAreContainedInArchitectureIgnoring(resideInAPackage("io.queuelock.locks"))
        .check(LIBRARY);
  }

  @Test
  void noLayerExtendsAnother() {
    for (JavaClass type : LIBRARY) {
      type.getRawSuperclass()
          .filter(parent -> parent.getPackageName().startsWith("io.queuelock"))
          // A lock fills in how its head takes the real lock.
          .filter(parent -> !parent.isEquivalentTo(QueuedAcquire.class))
          .ifPresent(parent -> assertThat(parent.getPackage()).isEqualTo(type.getPackage()));
    }
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("..internal.(*)").should().beFreeOfCycles().check(LIBRARY);
  }

  @Test
  void algorithmsKnowOnlyHowToWait() {
    classes()
        .that()
        .resideInAPackage("..internal.algorithm")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "..internal.algorithm",
            "..internal.waiting",
            "io.queuelock.locks",
            "java..",
            "org.jspecify..")
        .check(LIBRARY);
  }

  /** Their first use links classes, which can fail in the middle of a wait. */
  @Test
  void nothingUsesVarHandlesOrStreams() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.lang.invoke", "java.util.stream", "java.util.function")
        .check(LIBRARY);
  }

  @Test
  void eachAlgorithmIsRegisteredOnceAndNamedNowhereElse() {
    List<JavaClass> algorithms =
        LIBRARY.get(QueueAlgorithm.class).getAllSubclasses().stream()
            .filter(type -> !type.getModifiers().contains(JavaModifier.ABSTRACT))
            .toList();

    assertThat(Stream.of(Algorithm.values()))
        .map(algorithm -> QueueAlgorithm.of(algorithm).getClass().getName())
        .containsExactlyInAnyOrderElementsOf(algorithms.stream().map(JavaClass::getName).toList());
    for (JavaClass algorithm : algorithms) {
      classes()
          .that(belongToAnyOf(algorithm.reflect()))
          .should()
          .onlyHaveDependentClassesThat(belongToAnyOf(algorithm.reflect(), QueueAlgorithm.class))
          .check(LIBRARY);
    }
  }
}
