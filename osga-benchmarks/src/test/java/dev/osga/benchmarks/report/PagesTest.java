package dev.osga.benchmarks.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PagesTest {
  private static Sheet saved(String name, double ratio) {
    return saved(name, ratio, Section.KERNELS, "a machine");
  }

  private static Sheet saved(String name, double ratio, Section section, String machine) {
    Sheet sheet = Sheet.blank(name, section, "work", machine);
    sheet.row(name, 1, Figures.ratio(ratio));
    sheet.ratio("speed-up", ratio);
    return sheet;
  }

  @Test
  void aMeanNamesEveryLossAndMixesNoMachines(@TempDir Path docs) throws IOException {
    Path summary = docs.resolve("benchmarks.md");
    Files.writeString(summary, "<!-- results: begin -->\n<!-- results: end -->\n");
    Archive archive = new Archive(docs.resolve("results"));
    double[] ratios = {8, 0.5, Double.POSITIVE_INFINITY, 0, 7};
    List<String> names = List.of("n-a", "n-b", "n-c", "n-d", "n-e");
    for (int i = 0; i < ratios.length; i++) {
      archive.save(
          17, saved(names.get(i), ratios[i], Section.SMOOTH_COUNTS, i < 4 ? "old" : "new"));
    }
    Pages.write(docs, archive.load(names), names);

    assertThat(Files.readString(summary))
        .contains(
            "| JDK 17 A | JDK 17 B |",
            "| 2x in the mean of 2; only OSGA arrives in 1; b **0.5x**, d **OSGA does not arrive** | 7x |");
    assertThat(Files.readString(docs.resolve("benchmarks/jdk17.md")))
        .contains("Measured on new: n-e.");
  }

  @Test
  void aRerunReplacesOnlyItsOwnFigures(@TempDir Path docs) throws IOException {
    Path summary = docs.resolve("benchmarks.md");
    Files.writeString(summary, "before\n<!-- results: begin -->\n<!-- results: end -->\nafter\n");
    List<String> names = List.of("a", "b", "c");
    Archive archive = new Archive(docs.resolve("results"));
    archive.save(17, saved("a", 3));
    archive.save(17, saved("b", 4));
    archive.save(25, saved("b", 5));
    Pages.write(docs, archive.load(names), names);

    archive.save(17, saved("b", 0.5));
    Pages.write(docs, archive.load(names), names);

    assertThat(Files.readString(summary))
        .startsWith("before\n")
        .endsWith("after\n")
        .contains("| 3x | - |", "| **0.5x** | 5x |", "Not measured: c.")
        .doesNotContain("4x");
    assertThat(Files.readString(docs.resolve("benchmarks/jdk17.md"))).contains("3x", "0.5x");
  }
}
