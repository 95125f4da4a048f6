package dev.osga.benchmarks.dual;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Reads public instances from a folder whose {@code duals.tsv} lists them with their optima. */
public final class Instances {
  private static final Pattern SPACE = Pattern.compile("\\s+");

  /**
   * A line of the list.
   *
   * @param maximum the dual's optimal value, from a linear program
   * @param bundleEvaluations what an untuned proximal bundle method takes to stop within 1e-6
   */
  public record Instance(Path file, String kind, double maximum, long bundleEvaluations) {
    public String name() {
      String stem = file.getFileName().toString().replaceFirst("\\..*", "");
      return kind.equals("cover-repeated") ? stem + "-repeated" : stem;
    }

    public boolean isCoverOrTour() {
      return kind.startsWith("cover") || kind.equals("tour");
    }

    public Dual load() {
      return switch (kind) {
        case "cover" -> Cover.byRow(numbers(file));
        case "cover-repeated" -> Cover.byRow(numbers(file)).withFirstRowRepeated();
        case "cover-by-column" -> Cover.byColumn(numbers(file));
        case "tour" -> Tour.read(lines(file));
        case "transport" -> new Transport(numbers(file));
        case "assignment" -> new Assignment(numbers(file));
        case "location" -> new Location(numbers(file));
        default -> throw new IllegalArgumentException("unknown kind of dual: " + kind);
      };
    }
  }

  private Instances() {}

  /** Returns the listed instances, or none if the folder has no list. */
  public static List<Instance> in(Path folder) {
    Path list = folder.resolve("duals.tsv");
    if (!Files.exists(list)) {
      return List.of();
    }
    return lines(list).stream()
        .skip(1)
        .map(line -> line.split("\t", -1))
        .map(
            cells ->
                new Instance(
                    folder.resolve(cells[0]),
                    cells[1],
                    Double.parseDouble(cells[3]),
                    Long.parseLong(cells[4])))
        .toList();
  }

  static double[] vector(PrimitiveIterator.OfDouble numbers, int length) {
    return DoubleStream.generate(numbers::nextDouble).limit(length).toArray();
  }

  static double[][] matrix(PrimitiveIterator.OfDouble numbers, int rows, int columns) {
    return Stream.generate(() -> vector(numbers, columns)).limit(rows).toArray(double[][]::new);
  }

  private static PrimitiveIterator.OfDouble numbers(Path file) {
    return SPACE
        .splitAsStream(String.join(" ", lines(file)).strip())
        .mapToDouble(Double::parseDouble)
        .iterator();
  }

  private static List<String> lines(Path file) {
    try {
      return Files.readAllLines(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
