package dev.osga.benchmarks.suite;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.osga.benchmarks.problem.Data;
import dev.osga.benchmarks.problem.Generator;
import dev.osga.benchmarks.problem.PlantedQuantile;
import dev.osga.benchmarks.problem.Points;
import dev.osga.benchmarks.problem.Problem;
import dev.osga.benchmarks.problem.Project;
import dev.osga.benchmarks.problem.Regression;
import dev.osga.benchmarks.race.Goal;
import dev.osga.benchmarks.race.Spread;
import dev.osga.benchmarks.report.Figures;
import dev.osga.benchmarks.report.Findings;
import dev.osga.benchmarks.report.Section;
import dev.osga.models.Loss;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The osga command from start to exit: the JVM, reading the file, the fit and the report. */
final class WholeCommand {
  private static final String NAME = "command";
  private static final String TEXT = "osga fit --loss absolute, 20,000 x 50";
  private static final int RUNS = 5;

  private WholeCommand() {}

  static Case asCase() {
    return new Case(NAME, Section.COMMAND, TEXT, WholeCommand::measure);
  }

  private static Findings measure() {
    Generator generator = new Generator(NAME.hashCode());
    PlantedQuantile planted = PlantedQuantile.of(generator, generator.independent(20_000, 50), 0.5);
    Problem problem = Regression.of(planted.data(), Loss.absolute()).problem();
    double minimum = problem.score(planted.solution());
    try {
      Path file = Files.createTempFile("osga-benchmark", ".csv");
      try {
        write(planted.data(), file);
        double error = (problem.score(fit(file)) - minimum) / minimum;
        double[] seconds = new double[RUNS];
        for (int i = 0; i < RUNS; i++) {
          long before = System.nanoTime();
          fit(file);
          seconds[i] = (System.nanoTime() - before) / 1e9;
        }
        return findings(Spread.of(seconds), error, Files.size(file));
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Findings findings(Spread time, double error, long bytes) {
    String work = TEXT + ", " + Figures.number(bytes / 1e6) + " MB of CSV";
    return Findings.of(
        List.of(
            List.of(NAME, work, Figures.time(time), Figures.error(error), String.valueOf(RUNS))),
        Findings.Headline.ofText(
            "time of the whole command",
            error <= Goal.ACCURACY
                ? Figures.time(time.median())
                : Figures.loss("OSGA ended at an error of " + Figures.error(error))));
  }

  /** Leaves out the column of ones, for which the command has its intercept. */
  private static void write(Data data, Path file) throws IOException {
    int features = data.rows().columns() - 1;
    try (Writer out = Files.newBufferedWriter(file)) {
      for (int j = 0; j < features; j++) {
        out.write("x" + j + ",");
      }
      out.write("y\n");
      for (int i = 0; i < data.rows().count(); i++) {
        for (int j = 0; j < features; j++) {
          out.write(data.rows().entries(i)[j] + ",");
        }
        out.write(data.targets()[i] + "\n");
      }
    }
  }

  /** Returns the coefficients and then the intercept. */
  private static double[] fit(Path file) throws IOException {
    ProcessBuilder command =
        new ProcessBuilder(
                Project.file("osga").toString(),
                "fit",
                file.toString(),
                "--target",
                "y",
                "--loss",
                "absolute",
                "--json")
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    command.environment().put("JAVA_HOME", System.getProperty("java.home"));
    Process process = command.start();
    byte[] output = process.getInputStream().readAllBytes();
    int code = process.onExit().join().exitValue();
    if (code != 0) {
      throw new IllegalStateException(String.join(" ", command.command()) + " ended with " + code);
    }
    var report = new ObjectMapper().readTree(output);
    var coefficients = report.required("coefficients");
    return Points.of(
        coefficients.size() + 1,
        j ->
            (j < coefficients.size()
                    ? coefficients.required("x" + j)
                    : report.required("intercept"))
                .asDouble());
  }
}
