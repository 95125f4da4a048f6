package dev.osga.benchmarks.suite;

import dev.osga.Status;
import dev.osga.benchmarks.problem.Data;
import dev.osga.benchmarks.problem.Generator;
import dev.osga.benchmarks.problem.PlantedQuantile;
import dev.osga.benchmarks.problem.Points;
import dev.osga.benchmarks.problem.Rows;
import dev.osga.benchmarks.race.Spread;
import dev.osga.benchmarks.report.Figures;
import dev.osga.benchmarks.report.Findings;
import dev.osga.benchmarks.report.Section;
import dev.osga.benchmarks.solver.Ours;
import dev.osga.benchmarks.solver.Rscript;
import dev.osga.models.Fit;
import dev.osga.models.LinearModel;
import dev.osga.models.Loss;
import dev.osga.models.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Lasso paths beside glmnet and quantile fits beside quantreg, each until it stops by itself. */
final class BesideR {
  private static final int STEPS = 100;
  private static final int RUNS = 5;

  /** Long enough for the JIT compiler to finish with all that a path runs. */
  private static final double WARM_UP_SECONDS = 4;

  private static final String THREADS = "osga.threads";

  private final String name;
  private final Data data;
  private final Loss loss;
  private final double[] penalties;
  private final boolean intercept;
  private final List<List<String>> rows = new ArrayList<>();
  private List<Fit> fits = List.of();

  private BesideR(String name, Data data, Loss loss, double[] penalties, boolean intercept) {
    this.name = name;
    this.data = data;
    this.loss = loss;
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
    String text =
        "%s lasso path of %s steps to %s of the largest penalty, %s x %s, correlated"
            .formatted(loss, STEPS, least, Figures.count(count), Figures.count(columns));
    String call =
        "glmnet(x, y, '%s', lambda = given, standardize = FALSE, thresh = 1e-10, maxit = 1e7)"
            .formatted(loss.isClassifier() ? "binomial" : "gaussian");
    return asCase(
        name,
        text,
        generator -> {
          Rows features = generator.correlated(count, columns);
          double share = 30.0 / columns;
          Data data =
              loss.isClassifier()
                  ? generator.classes(features, share)
                  : generator.regression(features, share);
          double largest = largestPenalty(data, loss);
          double[] penalties = Points.of(STEPS, k -> largest * Math.pow(least, k / (STEPS - 1.0)));
          return new BesideR(name, data, loss, penalties, true)
              .against(
                  "glmnet",
                  "rbind(as.matrix(fit$beta), fit$a0)",
                  new Setting("thresh 1e-10", call));
        });
  }

  private static Case quantile(String name, int count, double tau) {
    String call = "suppressWarnings(rq.fit(x, y, " + tau + ", method = '%s'))";
    return asCase(
        name,
        "quantile %s, %s x 50".formatted(tau, Figures.count(count)),
        generator -> {
          Data data = PlantedQuantile.of(generator, generator.independent(count, 50), tau).data();
          return new BesideR(name, data, Loss.quantile(tau), new double[1], false)
              .against(
                  "quantreg",
                  "fit$coefficients",
                  new Setting("interior point", call.formatted("fn")),
                  new Setting("interior point with preprocessing", call.formatted("pfn")));
        });
  }

  private static Case asCase(String name, String text, Function<Generator, Findings> measure) {
    return new Case(
        name, Section.BESIDE_R, text, () -> measure.apply(new Generator(name.hashCode())));
  }

  /** Returns the least l1 weight at which only the intercept is left. */
  private static double largestPenalty(Data data, Loss loss) {
    double[] y = data.targets();
    double mean = Arrays.stream(y).average().orElseThrow();
    double[] gradient = new double[data.rows().columns()];
    for (int i = 0; i < y.length; i++) {
      data.rows().add(i, (loss.isClassifier() ? 0.5 : 1) * (y[i] - mean) / y.length, gradient);
    }
    return Arrays.stream(gradient).map(Math::abs).max().orElseThrow();
  }

  private record Setting(String label, String call) {}

  private Findings against(String library, String answer, Setting... settings) {
    double onAll = timeOurs(Ours.KERNEL_THREADS);
    double onOne = Ours.KERNEL_THREADS > 1 ? timeOurs(1) : onAll;
    Rscript peer = new Rscript(library);
    Optional<String> version = peer.version();
    String result = "not installed";
    if (version.isPresent()) {
      double fastest = Double.POSITIVE_INFINITY;
      for (Setting setting : settings) {
        Rscript.Answer theirs = peer.time(data, penalties, RUNS, setting.call(), answer);
        addRow(version.get(), setting.label(), 1, theirs.seconds(), theirs.numbers());
        fastest = Math.min(fastest, theirs.seconds().median());
      }
      result =
          "%s (%s on one thread)"
              .formatted(Figures.ratio(fastest / onAll), Figures.ratio(fastest / onOne));
    }
    return Findings.of(
        rows, Findings.Headline.ofText("speed-up over " + library + ", to stop", result));
  }

  /** Adds a row for OSGA, and returns its median time. */
  private double timeOurs(int threads) {
    Matrix matrix = data.rows().toMatrix();
    LinearModel model = LinearModel.builder(loss).l1(1).intercept(intercept).build();
    double[] seconds = new double[RUNS];
    System.setProperty(THREADS, String.valueOf(threads));
    try {
      for (long start = System.nanoTime(); System.nanoTime() - start < 1e9 * WARM_UP_SECONDS; ) {
        fits = model.path(matrix, data.targets(), penalties);
      }
      for (int run = 0; run < RUNS; run++) {
        long before = System.nanoTime();
        fits = model.path(matrix, data.targets(), penalties);
        seconds[run] = (System.nanoTime() - before) / 1e9;
      }
    } finally {
      System.setProperty(THREADS, String.valueOf(Ours.KERNEL_THREADS));
    }
    long proved = fits.stream().filter(fit -> fit.result().status() == Status.CERTIFIED).count();
    double[] points =
        fits.stream().flatMapToDouble(fit -> Arrays.stream(fit.result().point())).toArray();
    addRow(
        "OSGA",
        "default; %s of %s certified".formatted(proved, fits.size()),
        threads,
        Spread.of(seconds),
        points);
    return Spread.of(seconds).median();
  }

  private void addRow(
      String solver, String settings, int threads, Spread seconds, double[] points) {
    boolean complete = points.length == fits.size() * fits.get(0).result().point().length;
    double worst =
        complete
            ? IntStream.range(0, fits.size()).mapToDouble(k -> gap(k, points)).max().orElseThrow()
            : Double.NaN;
    rows.add(
        List.of(
            name,
            solver,
            settings,
            String.valueOf(threads),
            Figures.time(seconds),
            Figures.error(worst)));
  }

  /** Returns how far a step's point lies above OSGA's lower bound, relatively. */
  private double gap(int step, double[] points) {
    int length = points.length / fits.size();
    int columns = data.rows().columns();
    double[] w = Arrays.copyOfRange(points, step * length, step * length + columns);
    double b = intercept ? points[step * length + columns] : 0;
    double value =
        IntStream.range(0, data.rows().count())
                .mapToDouble(i -> loss.value(data.targets()[i], data.rows().dot(i, w) + b))
                .average()
                .orElseThrow()
            + penalties[step] * Points.l1Norm(w);
    return 1 - fits.get(step).result().lowerBound() / value;
  }
}
