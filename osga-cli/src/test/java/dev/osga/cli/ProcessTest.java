package dev.osga.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What only a JVM of its own can show: signals, the heap, redirection and the locale. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ProcessTest {
  @TempDir Path folder;
  private Process process;

  @AfterEach
  void endProcess() {
    if (process != null) {
      process.destroyForcibly();
    }
  }

  /** Sends SIGTERM, which shares Ctrl-C's handler: a background build ignores SIGINT. */
  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aSignalStillWritesTheBestResult() throws Exception {
    Path model = folder.resolve("model.json");
    start(
        "-Dosga.terminal=true",
        table(3_000, 400),
        "--loss=max",
        "--tolerance=0",
        "--output=" + model);

    // The progress line shows that the run is under way.
    assertThat(process.getErrorStream().read()).isEqualTo('\r');
    process.toHandle().destroy();

    assertThat(process.waitFor()).isEqualTo(1);
    assertThat(errors()).containsPattern("value \\S+  gap \\S+  \\d+ evaluations?  \\S+ s");
    assertThat(Commands.json(output())).containsEntry("status", "STOPPED");
    assertThat(Files.readString(model)).contains("STOPPED", "x399");
  }

  @Test
  void theHeapNeedsOnlyTwoAndAHalfTimesTheMatrix() throws Exception {
    Path table = table(100_000, 50);

    start("-Xmx" + 100_000 * 50 * 8 * 5 / 2, table);
    assertThat(process.waitFor()).as(errors()).isZero();
    assertThat(Commands.json(output())).containsEntry("rows", 100_000.0);

    start("-Xmx24m", table);
    new Outcome(process.waitFor(), output(), errors()).assertRefused("MB of memory", "-Xmx");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void openFilesAreAddedToAndInputIsKept() throws Exception {
    Path data = Files.writeString(folder.resolve("t.csv"), "x,y\n5,11\n7,15\n");
    Outcome outcome =
        Shell.run(
            folder,
            """
      echo earlier > log
      ln -s /dev/stdout link
      osga fit t.csv --output /dev/fd/7 7>> log > /dev/null
      { osga fit t.csv --output link; echo later; } > both
      osga fit - --output t.csv < t.csv
      osga fit t.csv --output /dev/fd/7 7< log
      """);

    assertThat(folder.resolve("log"))
        .content()
        .startsWith("earlier\n{")
        .containsOnlyOnce("formatVersion");
    assertThat(folder.resolve("both")).content().startsWith("column").endsWith("}\nlater\n");
    assertThat(data).hasContent("x,y\n5,11\n7,15\n");
    outcome.assertRefused("would overwrite", "not open for writing");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void anAsciiLocaleIsNamedWhenItSpoilsAName() throws Exception {
    Shell.run(folder, "export LC_ALL=C; osga fit \"$(printf 'caf\\303\\251.csv')\"")
        .assertRefused("locale", "LC_ALL=C.UTF-8");
  }

  private Path table(int rows, int columns) throws IOException {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder();
    for (int j = 0; j < columns; j++) {
      text.append('x').append(j).append(',');
    }
    text.append("y\n");
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j <= columns; j++) {
        text.append(random.nextInt(100)).append(j < columns ? ',' : '\n');
      }
    }
    return Files.writeString(folder.resolve("table.csv"), text);
  }

  private void start(String javaOption, Path data, String... options) throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command = new ArrayList<>(List.of(java, javaOption, "-XX:+UseSerialGC"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(List.of("fit", data.toString(), "--json"));
    command.addAll(List.of(options));
    ProcessBuilder builder = new ProcessBuilder(command);
    // Java announces these on standard error.
    builder.environment().keySet().removeIf(name -> name.matches(".*JAVA(_TOOL)?_OPTIONS"));
    process = builder.redirectOutput(folder.resolve("out").toFile()).start();
  }

  private String output() throws IOException {
    return Files.readString(folder.resolve("out"));
  }

  private String errors() throws IOException {
    return new String(process.getErrorStream().readAllBytes(), UTF_8);
  }
}
