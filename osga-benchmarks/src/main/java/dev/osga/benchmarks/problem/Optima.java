package dev.osga.benchmarks.problem;

import com.google.common.base.Splitter;
import dev.osga.models.Loss;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.function.DoubleSupplier;

/**
 * Keeps the reference methods' answers, which take longer than the benchmarks. Each line has a
 * case's name, its value at a probe point and its minimum; a changed problem is solved afresh.
 */
public final class Optima {
  private static final String FILE = "osga-benchmarks/optima.txt";

  private Optima() {}

  public static double of(String name, Problem problem) {
    return of(Project.file(FILE), name, problem, () -> ProximalGradient.minimum(problem));
  }

  public static double of(String name, Regression model) {
    DoubleSupplier reference =
        model.loss().equals(Loss.hinge())
            ? () -> DualAscent.minimum(model)
            : () -> ProximalGradient.minimum(model);
    return of(Project.file(FILE), name, model.problem(), reference);
  }

  static double of(Path file, String name, Problem problem, DoubleSupplier reference) {
    Generator generator = new Generator(0);
    int n = problem.dimension();
    double probe = problem.score(Points.of(n, i -> 2 * generator.normal() / Math.sqrt(n)));
    try {
      for (String line : Files.exists(file) ? Files.readAllLines(file) : List.<String>of()) {
        List<String> fields = Splitter.on(' ').splitToList(line);
        if (fields.get(0).equals(name)
            && Math.abs(Double.parseDouble(fields.get(1)) - probe) <= 1e-12 * Math.abs(probe)) {
          return Double.parseDouble(fields.get(2));
        }
      }
      double minimum = reference.getAsDouble();
      Files.writeString(
          file,
          name + " " + probe + " " + minimum + "\n",
          StandardOpenOption.CREATE,
          StandardOpenOption.APPEND);
      return minimum;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
