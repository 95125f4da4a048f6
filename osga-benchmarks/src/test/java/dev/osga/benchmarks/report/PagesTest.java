package dev.osga.benchmarks.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PagesTest {
  private static Saved saved(String name, String result, boolean met) {
    Findings findings =
        Findings.of(
            List.of(List.of(name, "1", result)),
            new Findings.Verdict("speed-up", "2x", result, met));
    return new Saved(name, Section.KERNELS, "work", "a machine", findings);
  }

  @Test
  void aRerunReplacesOnlyItsOwnFigures(@TempDir Path docs) throws IOException {
    Path summary = docs.resolve("benchmarks.md");
    Files.writeString(summary, "before\n<!-- results: begin -->\n<!-- results: end -->\nafter\n");
    List<String> names = List.of("a", "b", "c");
    Archive archive = new Archive(docs.resolve("results"));
    archive.save(17, saved("a", "3x", true));
    archive.save(17, saved("b", "4x", true));
    archive.save(25, saved("b", "5x", true));
    Pages.write(docs, archive.load(names), names);

    archive.save(17, saved("b", "0.5x", false));
    Pages.write(docs, archive.load(names), names);

    assertThat(Files.readString(summary))
        .startsWith("before\n")
        .endsWith("after\n")
        .contains("| 2x | 3x | not run |", "| 2x | **missed: 0.5x** | 5x |", "Not measured: c.")
        .doesNotContain("4x");
    assertThat(Files.readString(docs.resolve("benchmarks/jdk17.md"))).contains("3x", "0.5x");
  }
}
