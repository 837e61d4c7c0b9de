package io.queuelock.examples;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.ArchRule;
import io.queuelock.locks.QueueLocks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
  private static final String EXAMPLES = "io.queuelock.examples..";
  private static final String PUBLIC_LOCKS = "io.queuelock.locks";
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("io.queuelock.examples");

  /** The agent must reach these as it reaches any program: by {@code -javaagent} alone. */
  @ParameterizedTest
  @ValueSource(strings = {"shop", "libraries", "server", "load", "bench.workload"})
  void unmodifiedProgramsKnowNothingOfQueuelock(String name) {
    String program = "io.queuelock.examples." + name + "..";
    usesOfQueuelockOnly(program, program, "io.queuelock.examples.server").check(CLASSES);
  }

  @Test
  void theRestUseOnlyThePublicLocks() {
    usesOfQueuelockOnly(EXAMPLES, EXAMPLES, PUBLIC_LOCKS).check(CLASSES);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("io.queuelock.examples.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void theRuleSeesAUseOfLocksAndOfTheirInternals() {
    JavaClasses userOfInternals = new ClassFileImporter().importClasses(QueueLocks.class);

    assertThat(usesOfQueuelockOnly(EXAMPLES, EXAMPLES).evaluate(CLASSES).hasViolation()).isTrue();
    assertThat(
            usesOfQueuelockOnly(PUBLIC_LOCKS, PUBLIC_LOCKS)
                .evaluate(userOfInternals)
                .hasViolation())
        .isTrue();
  }

  private static ArchRule usesOfQueuelockOnly(String user, String... allowed) {
    return noClasses()
        .that()
        .resideInAPackage(user)
        .should()
        .dependOnClassesThat(
            resideInAPackage("io.queuelock..").and(not(resideInAnyPackage(allowed))));
  }
}
