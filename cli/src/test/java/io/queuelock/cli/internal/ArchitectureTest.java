package io.queuelock.cli.internal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.queuelock.cli.internal.command.Main;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String INTERNAL = "io.queuelock.cli.internal.";
  private static final List<String> FLOW =
      List.of(
          "files", "events", "profile", "findings", "format", "html", "compare", "ab", "command");
  private static final JavaClasses MODULE =
      new ClassFileImporter()
          .importUrl(Main.class.getProtectionDomain().getCodeSource().getLocation());

  @Test
  void everyClassIsInternal() {
    classes().should().resideInAPackage(INTERNAL + ".").check(MODULE);
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching(INTERNAL + "(**)").should().beFreeOfCycles().check(MODULE);
  }

  @Test
  void aWaitFlowsOneWay() {
    for (int step = 1; step < FLOW.size(); step++) {
      String[] later = FLOW.stream().skip(step).map(INTERNAL::concat).toArray(String[]::new);
      noClasses()
          .that()
          .resideInAPackage(INTERNAL + FLOW.get(step - 1))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(later)
          .check(MODULE);
    }
  }

  @Test
  void onlyOnePackageSeesJfrsEvents() {
    noClasses()
        .that()
        .resideOutsideOfPackage(INTERNAL + "events")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("jdk.jfr.consumer")
        .check(MODULE);
  }
}
