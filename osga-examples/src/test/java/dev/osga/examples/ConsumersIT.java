package dev.osga.examples;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.osga.prox.semidefinite.Semidefinite;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the projects of src/it/consumers with exactly the jars that Maven resolved for them. */
class ConsumersIT {
  private static final Path BUILT = Path.of("target/it/src/it/consumers").toAbsolutePath();
  private static final Path CONE =
      Path.of("target/it/plugin-template/target/osga-prox-cone-1.0.jar").toAbsolutePath();

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void coreWithOnePluginSolves(boolean modular) throws Exception {
    Command run = run("box-only", modular, "box:lower=0,upper=1");
    assertThat(run.out().lines())
        .as(run.err())
        .containsExactly("CERTIFIED 2000", modular ? "module dev.osga" : "module null");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void coreAloneNamesTheArtifactToAdd(boolean modular) throws Exception {
    Command run = run("core-only", modular, "");
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.err()).contains("add the Maven artifact dev.osga:osga-prox-quadratic");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aThirdPartyPluginIsFound(boolean modular) throws Exception {
    Command run = run("box-only", modular, "cone", CONE);
    assertThat(run.out()).as(run.err()).containsPattern("^(CERTIFIED|CONVERGED) 0\\R");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aPluginWithALibraryIsFound(boolean modular) throws Exception {
    Path[] jars = {
      jarOf(Semidefinite.class), jarOf(CommonOps_DDRM.class), jarOf(DMatrixRMaj.class)
    };
    Command run = run("box-only", modular, "semidefinite:trace=1", jars);
    assertThat(run.out()).as(run.err()).startsWith("CERTIFIED 2000");
  }

  private static Path jarOf(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  @Test
  void coreBringsOnlyGuavaAndAnnotations() throws IOException {
    assertThat(dependencies("core-only"))
        .map(jar -> jar.getFileName().toString().replaceFirst("-\\d.*", ""))
        .containsExactlyInAnyOrder(
            "osga-core",
            "guava",
            "failureaccess",
            "listenablefuture",
            "jspecify",
            "error_prone_annotations",
            "j2objc-annotations");
  }

  private Command run(String project, boolean modular, String domain, Path... plugins)
      throws Exception {
    Path jar = BUILT.resolve(project + "/target/" + project + "-1.0.jar");
    String path =
        Stream.of(List.of(jar), dependencies(project), List.of(plugins))
            .flatMap(List::stream)
            .map(Path::toString)
            .collect(joining(File.pathSeparator));
    return modular
        ? Command.run(
            folder, Command.JAVA, "-p", path, "-m", "org.example.app/org.example.app.Main", domain)
        : Command.run(folder, Command.JAVA, "-cp", path, "org.example.app.Main", domain);
  }

  private static List<Path> dependencies(String project) throws IOException {
    try (Stream<Path> jars = Files.list(BUILT.resolve(project + "/target/dependency"))) {
      return jars.toList();
    }
  }
}
