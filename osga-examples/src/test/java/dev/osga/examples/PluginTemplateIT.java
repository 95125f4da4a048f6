package dev.osga.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Loads the jar that the template project built into the osga command. */
class PluginTemplateIT {
  private static final Path BUILT = Path.of("target/it/plugin-template/target").toAbsolutePath();
  private static final Path PLUGIN = BUILT.resolve("osga-prox-cone-1.0.jar");
  private static final Path ROOT = Path.of("..").toAbsolutePath();

  @TempDir Path folder;

  @Test
  void itsBuildRanTheContract() throws IOException {
    assertThat(Files.readString(BUILT.resolve("surefire-reports/org.example.cone.ConeTest.txt")))
        .containsPattern("Tests run: [2-9]\\d, Failures: 0, Errors: 0, Skipped: 0");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void theLauncherFitsOnTheCone() throws Exception {
    // The columns are orthogonal and the free fit is (3, 4, 0), so the answer is its projection.
    Files.writeString(
        folder.resolve("data.csv"), "a,b,t,y\n1,1,1,7\n1,-1,-1,-1\n-1,1,-1,1\n-1,-1,1,-7\n");
    Command fit =
        Command.run(
            folder,
            ROOT.resolve("osga"),
            "fit",
            "data.csv",
            "--target",
            "y",
            "--plugin",
            PLUGIN,
            "--domain",
            "cone:slope=2",
            "--tolerance",
            "1e-10",
            "--json");
    assertThat(fit.exit()).as(fit.err()).isZero();
    assertThat(
            new double[] {
              number(fit, "a"), number(fit, "b"), number(fit, "t"), number(fit, "objective")
            })
        .containsExactly(new double[] {2.4, 3.2, 2, 2.5}, within(1e-4));
  }

  @Test
  void aCopyOfTheJarListsItBesideTheBuiltInDomains() throws Exception {
    Files.copy(ROOT.resolve("osga-cli/target/osga.jar"), folder.resolve("osga.jar"));
    Command domains =
        Command.run(folder, Command.JAVA, "-jar", "osga.jar", "domains", "--plugin", PLUGIN);
    assertThat(domains.out())
        .as(domains.err())
        .contains("cone", "how fast the cone widens", "simplex", "half-space");
  }

  private static double number(Command run, String key) {
    Matcher number = Pattern.compile("\"" + key + "\"\\s*:\\s*([-+.\\deE]+)").matcher(run.out());
    assertThat(number.find()).as("%s in %s", key, run.out()).isTrue();
    return Double.parseDouble(number.group(1));
  }
}
