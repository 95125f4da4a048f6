package dev.osga.benchmarks.suite;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.primitives.Doubles;
import dev.osga.benchmarks.problem.Data;
import dev.osga.benchmarks.problem.PlantedQuantile;
import dev.osga.benchmarks.problem.Points;
import dev.osga.benchmarks.problem.Problem;
import dev.osga.benchmarks.problem.Project;
import dev.osga.benchmarks.problem.Regression;
import dev.osga.benchmarks.race.Goal;
import dev.osga.benchmarks.race.Processes;
import dev.osga.benchmarks.race.Spread;
import dev.osga.benchmarks.report.Figures;
import dev.osga.benchmarks.report.Sheet;
import dev.osga.models.Loss;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;

/** The osga command from start to exit: the JVM, reading the file, the fit and the report. */
final class WholeCommand {
  private static final int RUNS = 5;

  private WholeCommand() {}

  static void measure(Sheet sheet) throws IOException {
    PlantedQuantile planted = Design.independent(20_000, 50).planted(sheet.name(), 0.5);
    Problem problem = Regression.of(planted.data(), Loss.absolute()).problem();
    double minimum = problem.score(planted.solution());
    Path file = Processes.inputFile(".csv");
    write(planted.data(), file);
    double error = (problem.score(point(fit(file))) - minimum) / minimum;
    Spread time = Spread.ofTimes(RUNS, () -> fit(file));
    String work =
        sheet.description() + ", " + Figures.number(Files.size(file) / 1e6) + " MB of CSV";
    sheet.row(sheet.name(), work, Figures.time(time), Figures.error(error), RUNS);
    sheet.headline(
        "time of the whole command",
        error <= Goal.ACCURACY ? Figures.time(time.median()) : Figures.shortfall(error));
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

  private static String fit(Path file) {
    ProcessBuilder command = new ProcessBuilder(Project.file("osga").toString(), "fit");
    Collections.addAll(
        command.command(), file.toString(), "--target", "y", "--loss", "absolute", "--json");
    command.environment().put("JAVA_HOME", System.getProperty("java.home"));
    return Processes.output(command.redirectError(ProcessBuilder.Redirect.DISCARD));
  }

  /** Returns a report's coefficients and then its intercept. */
  private static double[] point(String json) throws IOException {
    var report = new ObjectMapper().readTree(json);
    var coefficients = report.required("coefficients");
    double[] w = Points.of(coefficients.size(), j -> coefficients.required("x" + j).asDouble());
    return Doubles.concat(w, new double[] {report.required("intercept").asDouble()});
  }
}
