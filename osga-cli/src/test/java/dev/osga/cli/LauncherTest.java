package dev.osga.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the launcher in a mock checkout, with scripts in place of Maven and Java. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  private static final Path LAUNCHER = Path.of("..", "osga");

  @TempDir Path folder;

  @BeforeEach
  void checkOut() throws Exception {
    Files.copy(LAUNCHER, folder.resolve("osga"));
    Files.writeString(
        folder.resolve("mvn"),
        """
        #!/bin/sh
        printf '\\033[0m\\033[1;31mfrom Maven\\033[m\\n'
        [ ! -e broken ] || exit 1
        echo new > osga-cli/target/osga.jar
        """);
    Files.writeString(folder.resolve("java"), "#!/bin/sh\ncat osga-cli/target/osga.jar\n");
    Shell.run(
        folder,
        """
        chmod +x mvn java
        mkdir -p osga-cli/target osga-core/src/main osga-core/src/test osga-spark/src/main
        touch pom.xml osga-core/pom.xml osga-core/src/main/A.java
        find . -exec touch -t 202001010000 {} +
        echo old > osga-cli/target/osga.jar
        touch -t 202101010000 osga-cli/target/osga.jar
        """);
  }

  @ParameterizedTest
  @CsvSource({
    "true, old",
    "touch osga-core/src/test/B.java osga-spark/src/main/C.java, old",
    "touch osga-core/src/main/A.java, new",
    "rm osga-core/src/main/A.java, new",
    "touch osga-core/pom.xml, new",
    "touch pom.xml, new",
    "rm osga-cli/target/osga.jar, new"
  })
  void buildsOnlyWhenTheJarIsStale(String change, String jar) throws Exception {
    Outcome first = launch(change);

    assertThat(first.out()).isEqualTo(jar + "\n");
    assertThat(first.err()).doesNotContain("\u001b");
    assertThat(launch("true").err()).isEmpty();
  }

  @Test
  void aFailedBuildIsShownWithoutColoursAndRunsNothing() throws Exception {
    Outcome outcome = launch("touch broken pom.xml");

    outcome.assertRefused("from Maven", "the build failed");
    assertThat(outcome.err()).doesNotContain("\u001b", "[0m");
  }

  @Test
  void theKernelsThatItNamesExist() throws IOException {
    Matcher name = Pattern.compile("kernels='([\\w.]+)::").matcher(Files.readString(LAUNCHER));

    assertThat(name.find()).isTrue();
    assertThat(Main.class.getResource("/" + name.group(1).replace('.', '/') + ".class"))
        .isNotNull();
  }

  private Outcome launch(String change) throws Exception {
    return Shell.run(folder, change + "; PATH=$PWD:$PATH sh ./osga domains");
  }
}
