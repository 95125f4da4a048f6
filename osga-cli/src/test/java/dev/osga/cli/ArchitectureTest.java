package dev.osga.cli;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.type;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

/** Keeps the dependencies between the command's packages running one way. */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .importUrl(Main.class.getProtectionDomain().getCodeSource().getLocation());

  @Test
  void packagesFormNoCycle() {
    slices().matching("dev.osga.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void formatsMeetOnlyInTheCommands() {
    layeredArchitecture()
        .consideringAllDependencies()
        .layer("main")
        .definedBy("dev.osga.cli")
        .layer("commands")
        .definedBy("..cli.command")
        .layer("formats")
        .definedBy("..cli.table", "..cli.libsvm", "..cli.picture", "..cli.model")
        .whereLayer("commands")
        .mayOnlyBeAccessedByLayers("main")
        .whereLayer("formats")
        .mayOnlyBeAccessedByLayers("commands")
        .check(CLASSES);
  }

  @Test
  void onlyCommandsKnowTheCommandLine() {
    noClasses()
        .that()
        .resideOutsideOfPackages("dev.osga.cli", "..cli.command")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("picocli..")
        .check(CLASSES);
  }

  @Test
  void onlyTheOutputPackageOpensAFileToWrite() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..cli.output")
        .should()
        .callMethodWhere(
            target(owner(type(Files.class)))
                .and(
                    target(nameMatching("write.*|new(OutputStream|BufferedWriter)|move|delete.*"))))
        .check(CLASSES);
  }
}
