package dev.osga.benchmarks.suite;

import dev.osga.Status;
import dev.osga.benchmarks.problem.Points;
import dev.osga.benchmarks.problem.Regression;
import dev.osga.benchmarks.race.Clock;
import dev.osga.benchmarks.race.Spread;
import dev.osga.benchmarks.report.Figures;
import dev.osga.benchmarks.report.Section;
import dev.osga.benchmarks.report.Sheet;
import dev.osga.benchmarks.solver.Ours;
import dev.osga.benchmarks.solver.Rscript;
import dev.osga.models.Fit;
import dev.osga.models.LinearModel;
import dev.osga.models.Loss;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Lasso paths beside glmnet and quantile fits beside quantreg, each until it stops by itself. */
final class BesideR {
  private static final int STEPS = 100;
  private static final int RUNS = 5;

  /** Long enough for the JIT compiler to finish with all that a path runs. */
  private static final double WARM_UP_SECONDS = 4;

  private static final String THREADS = "osga.threads";

  private final Sheet sheet;
  private final Regression model;
  private final double[] penalties;
  private final boolean intercept;
  private List<Fit> fits = List.of();

  private BesideR(Sheet sheet, Regression model, double[] penalties, boolean intercept) {
    this.sheet = sheet;
    this.model = model;
    this.penalties = penalties;
    this.intercept = intercept;
  }

  static List<Case> cases() {
    return List.of(
        path("path-wide", 500, 5000, Loss.squared(), 0.01),
        path("path-tall", 10_000, 200, Loss.squared(), 0.001),
        path("path-logistic", 10_000, 200, Loss.logistic(), 0.001),
        quantile("quantreg-20k", 20_000, 0.5),
        quantile("quantreg-200k", 200_000, 0.9));
  }

  private static Case path(String name, int count, int columns, Loss loss, double least) {
    String title =
        "%s lasso path of %s steps to %s of the largest penalty".formatted(loss, STEPS, least);
    Recipe recipe = Design.correlated(count, columns).model(title, loss, 30.0 / columns);
    String call =
        "glmnet(x, y, '%s', lambda = given, standardize = FALSE, thresh = 1e-10, maxit = 1e7)"
            .formatted(loss.isClassifier() ? "binomial" : "gaussian");
    Case.Measure measure =
        sheet -> {
          Regression model = recipe.make(name);
          double mean = Arrays.stream(model.data().targets()).average().orElseThrow();
          double largest = model.largestL1(mean);
          double[] penalties = Points.of(STEPS, k -> largest * Math.pow(least, k / (STEPS - 1.0)));
          new BesideR(sheet, model, penalties, true)
              .against(
                  "glmnet",
                  "rbind(as.matrix(fit$beta), fit$a0)",
                  new Setting("thresh 1e-10", call));
        };
    return new Case(name, Section.BESIDE_R, recipe.text(), measure);
  }

  private static Case quantile(String name, int count, double tau) {
    String call = "suppressWarnings(rq.fit(x, y, " + tau + ", method = '%s'))";
    Design design = Design.independent(count, 50);
    Case.Measure measure =
        sheet -> {
          Regression model = Regression.of(design.planted(name, tau).data(), Loss.quantile(tau));
          new BesideR(sheet, model, new double[1], false)
              .against(
                  "quantreg",
                  "fit$coefficients",
                  new Setting("interior point", call.formatted("fn")),
                  new Setting("interior point with preprocessing", call.formatted("pfn")));
        };
    return new Case(name, Section.BESIDE_R, "quantile " + tau + ", " + design.text(), measure);
  }

  private record Setting(String label, String call) {}

  private void against(String library, String answer, Setting... settings) throws IOException {
    double onAll = timeOurs(Ours.KERNEL_THREADS);
    double onOne = Ours.KERNEL_THREADS > 1 ? timeOurs(1) : onAll;
    Rscript peer = new Rscript(library);
    Optional<String> version = peer.version();
    String result = "not installed";
    if (version.isPresent()) {
      double fastest = Double.POSITIVE_INFINITY;
      for (Setting setting : settings) {
        Rscript.Answer theirs = peer.time(model.data(), penalties, RUNS, setting.call(), answer);
        addRow(version.get(), setting.label(), 1, theirs.seconds(), theirs.numbers());
        fastest = Math.min(fastest, theirs.seconds().median());
      }
      result =
          "%s (%s on one thread)"
              .formatted(Figures.ratio(fastest / onAll), Figures.ratio(fastest / onOne));
    }
    sheet.headline("speed-up over " + library + ", to stop", result);
  }

  /** Adds a row for OSGA, and returns its median time. */
  private double timeOurs(int threads) {
    LinearModel fitter = LinearModel.builder(model.loss()).l1(1).intercept(intercept).build();
    Runnable path = () -> fits = fitter.path(model.matrix(), model.data().targets(), penalties);
    Spread seconds;
    System.setProperty(THREADS, String.valueOf(threads));
    try {
      Clock.repeat(WARM_UP_SECONDS, path);
      seconds = Spread.ofTimes(RUNS, path);
    } finally {
      System.setProperty(THREADS, String.valueOf(Ours.KERNEL_THREADS));
    }
    long proved = fits.stream().filter(fit -> fit.result().status() == Status.CERTIFIED).count();
    double[] points =
        fits.stream().flatMapToDouble(fit -> Arrays.stream(fit.result().point())).toArray();
    String settings = "default; %s of %s certified".formatted(proved, fits.size());
    addRow("OSGA", settings, threads, seconds, points);
    return seconds.median();
  }

  private void addRow(
      String solver, String settings, int threads, Spread seconds, double[] points) {
    boolean complete = points.length == fits.size() * fits.get(0).result().point().length;
    double worst =
        complete
            ? IntStream.range(0, fits.size()).mapToDouble(k -> gap(k, points)).max().orElseThrow()
            : Double.NaN;
    sheet.row(sheet.name(), solver, settings, threads, Figures.time(seconds), Figures.error(worst));
  }

  /** Returns how far a step's point lies above OSGA's lower bound, relatively. */
  private double gap(int step, double[] points) {
    int length = points.length / fits.size();
    int columns = model.data().rows().columns();
    double[] w = Arrays.copyOfRange(points, step * length, step * length + columns);
    double b = intercept ? points[step * length + columns] : 0;
    double value = model.plainValue(w, b) + penalties[step] * Points.l1Norm(w);
    return 1 - fits.get(step).result().lowerBound() / value;
  }
}
