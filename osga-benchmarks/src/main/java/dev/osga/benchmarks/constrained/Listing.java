package dev.osga.benchmarks.constrained;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.stream.Stream;

/**
 * A public problem, as a line of its list gives it.
 *
 * @param optimum +Infinity if the problem is infeasible, and -Infinity if it is unbounded
 * @param bundleCalls those of an untuned proximal bundle method, if it solved the problem
 */
record Listing(String name, Family family, Path file, double optimum, OptionalLong bundleCalls) {
  /** The limits are what a user would wait for a problem of each kind. */
  enum Family {
    QP("qp.tsv", 3),
    KINKED("constrained.tsv", 30),
    MATRIX("constrained.tsv", 60),
    LINEAR("constrained.tsv", 20);

    final String list;
    final Duration limit;

    Family(String list, int seconds) {
      this.list = list;
      this.limit = Duration.ofSeconds(seconds);
    }

    /** SDPLIB publishes seven digits. The other optima have at least eight. */
    double accuracyOfOptima() {
      return this == MATRIX ? 3e-7 : 1e-7;
    }

    String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Returns the problems of every family whose list is in a folder. */
  static List<Listing> in(Path folder) {
    return Stream.of(Family.values())
        .filter(family -> Files.exists(folder.resolve(family.list)))
        .flatMap(family -> in(folder, family).stream())
        .toList();
  }

  static List<Listing> in(Path folder, Family family) {
    return lines(folder.resolve(family.list)).stream()
        .skip(1)
        .filter(line -> !line.isBlank())
        .map(line -> line.split("\t", -1))
        .filter(cells -> family == Family.QP || cells[1].equals(family.label()))
        .map(cells -> family == Family.QP ? ofQp(folder, cells) : of(folder, family, cells))
        .toList();
  }

  private static Listing ofQp(Path folder, String[] cells) {
    return new Listing(
        cells[0].replaceAll(".*/|\\.txt", ""),
        Family.QP,
        folder.resolve(cells[0]),
        Double.parseDouble(cells[3]),
        OptionalLong.empty());
  }

  private static Listing of(Path folder, Family family, String[] cells) {
    return new Listing(
        cells[0],
        family,
        folder.resolve("constrained").resolve(cells[0] + ".txt.gz"),
        switch (cells[2]) {
          case "infeasible" -> Double.POSITIVE_INFINITY;
          case "unbounded" -> Double.NEGATIVE_INFINITY;
          default -> Double.parseDouble(cells[2]);
        },
        cells[3].equals("-") ? OptionalLong.empty() : OptionalLong.of(Long.parseLong(cells[3])));
  }

  static List<String> lines(Path file) {
    try {
      return Files.readAllLines(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
