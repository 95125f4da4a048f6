package dev.osga.benchmarks.solver;

import dev.osga.benchmarks.problem.Data;
import dev.osga.benchmarks.race.Processes;
import dev.osga.benchmarks.race.Spread;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A package of R as an optional peer. R times the fit itself, with the data in its memory. */
public record Rscript(String library) {
  private static final String SCRIPT =
      """
      suppressMessages(library(%s)); set.seed(1)
      input <- file(commandArgs(TRUE)[1], "rb")
      take <- function(count) readBin(input, "double", count, endian = "big")
      x <- matrix(take(%s * %s), nrow = %2$s, byrow = TRUE); y <- take(nrow(x)); given <- take(%s)
      seconds <- numeric(%s)
      for (k in seq_along(seconds)) seconds[k] <- system.time(fit <- %s)[["elapsed"]]
      cat(seconds, fill = 1e9); cat(sprintf("%%.17g", %s), fill = 1e9)
      """;

  /** The times of a peer's runs, and the numbers of its answer. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Answer(Spread seconds, double[] numbers) {}

  /** Returns the package's name and version, or nothing if it or R is not installed. */
  public Optional<String> version() {
    try {
      String version = run("cat(format(packageVersion('%s')))".formatted(library), "");
      return Optional.of(library + " " + version.strip());
    } catch (UncheckedIOException e) {
      return Optional.empty();
    }
  }

  /**
   * Times a call on dense data.
   *
   * @param call an expression in the matrix {@code x} and the vectors {@code y} and {@code given}
   * @param answer an expression for a vector, in the call's result {@code fit}
   */
  public Answer time(Data data, double[] given, int runs, String call, String answer)
      throws IOException {
    String script =
        SCRIPT.formatted(
            library, data.rows().count(), data.rows().columns(), given.length, runs, call, answer);
    Path file = Processes.inputFile(".bin");
    try (var out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      for (int i = 0; i < data.rows().count(); i++) {
        write(data.rows().entries(i), out);
      }
      write(data.targets(), out);
      write(given, out);
    }
    List<double[]> lines = run(script, file.toString()).lines().map(Rscript::numbers).toList();
    return new Answer(Spread.of(lines.get(0)), lines.get(1));
  }

  private static double[] numbers(String line) {
    return Arrays.stream(line.strip().split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
  }

  private static void write(double[] values, DataOutputStream out) throws IOException {
    for (double value : values) {
      out.writeDouble(value);
    }
  }

  private static String run(String script, String argument) {
    return Processes.output(
        new ProcessBuilder("Rscript", "-e", script.strip().replace("\n", "; "), argument)
            .redirectError(ProcessBuilder.Redirect.INHERIT));
  }
}
