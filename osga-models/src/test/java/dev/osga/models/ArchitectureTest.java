package dev.osga.models;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String API = "dev.osga.models";
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(API);

  @Test
  void theExportedPackageHoldsPublicClassesAlone() {
    classes()
        .that()
        .resideInAPackage(API)
        .and()
        .areTopLevelClasses()
        .and()
        .doNotHaveSimpleName("package-info")
        .should()
        .bePublic()
        .check(CLASSES);
  }

  @Test
  void dependenciesRunOneWay() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("kernel")
        .definedBy(API + ".kernel..")
        .layer("operator")
        .definedBy(API + ".operator..")
        .layer("fitting")
        .definedBy(API + ".fitting..")
        .layer("term")
        .definedBy(API + ".term..")
        .layer("imaging")
        .definedBy(API + ".imaging..")
        .whereLayer("kernel")
        .mayNotAccessAnyLayer()
        .whereLayer("operator")
        .mayOnlyAccessLayers("kernel")
        .whereLayer("fitting")
        .mayOnlyAccessLayers("kernel")
        .whereLayer("term")
        .mayOnlyAccessLayers("kernel", "operator", "fitting")
        .whereLayer("imaging")
        .mayOnlyAccessLayers("kernel", "operator", "term")
        .check(CLASSES);
  }

  @Test
  void helpersKnowNoPublicClassButTheOperatorInterface() {
    noClasses()
        .that()
        .resideOutsideOfPackage(API)
        .should()
        .dependOnClassesThat(resideInAPackage(API).and(not(equivalentTo(LinearOperator.class))))
        .check(CLASSES);
  }

  @Test
  void noHelperShowsInAPublicSignature() {
    assertThat(
            CLASSES.stream()
                .filter(type -> type.getPackageName().equals(API))
                .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(type -> type.getMembers().stream())
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(member -> member.getAllInvolvedRawTypes().stream())
                .map(JavaClass::getName))
        .isNotEmpty()
        .noneMatch(name -> name.matches("dev\\.osga\\.models\\.[a-z].*"));
  }
}
