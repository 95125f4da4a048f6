package dev.osga;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

/** Keeps the parts of the solver as independent as docs/architecture.md draws them. */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .importUrl(Osga.class.getProtectionDomain().getCodeSource().getLocation());

  @Test
  void thePartsFormNoCycle() {
    slices().matching("dev.osga.internal.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void theMethodKnowsNoImproverAndNoStoppingRule() {
    noClasses()
        .that()
        .resideInAPackage("..internal.method")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..improver..", "..descent", "..proof", "..estimate", "..run")
        .check(CLASSES);
  }

  @Test
  void improversDoNotKnowEachOther() {
    slices().matching("..internal.improver.(*)").should().notDependOnEachOther().check(CLASSES);
  }

  @Test
  void improversReachTheRunOnlyThroughTheirHost() {
    noClasses()
        .that()
        .resideInAnyPackage("..improver..", "..descent")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(".*\\.internal\\.(run\\..*|proof\\..*|estimate\\..*|method\\.Loop)")
        .check(CLASSES);
  }

  @Test
  void theStoppingRuleKnowsNoImprover() {
    noClasses()
        .that()
        .haveNameMatching(".*\\.(proof\\..*|estimate\\..*|StoppingRule)")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..improver..", "..descent")
        .check(CLASSES);
  }

  @Test
  void onlyTheRosterNamesAnImprover() {
    classes()
        .that()
        .resideInAPackage("..internal.improver.*")
        .should()
        .onlyHaveDependentClassesThat()
        .haveNameMatching(".*\\.internal\\.(improver\\.\\w+\\..*|run\\.Roster)")
        .check(CLASSES);
  }
}
