package dev.osga.spark;

import dev.osga.Osga;
import dev.osga.models.Loss;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.classification.LinearSVC;
import org.apache.spark.ml.classification.LogisticRegression;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;

/** Prints the table of docs/spark.md, which describes the method. */
public final class Benchmark {
  private static final int COLUMNS = 100;
  private static final int PARTITIONS = 8;
  private static final double ACCURACY = 1e-6;
  private static final double L2 = 1e-4;
  private static final int SPARK_DEFAULT_ITERATIONS = 100;

  /** Spark's solvers get this many iterations to reach the accuracy. */
  private static final int PATIENCE = 150;

  private final JavaSparkContext context;
  private final JavaRDD<Row> rows;
  private final Dataset<Row> data;

  private Benchmark(SparkSession spark, int count, double correlation) {
    context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    rows = generate(context, count, correlation).cache();
    data = spark.createDataFrame(rows, Sample.SCHEMA);
    rows.count();
  }

  public static void main(String[] args) throws IOException {
    try (SparkSession spark = Loopback.session("local[*]").getOrCreate()) {
      Benchmark warmUp = new Benchmark(spark, 20_000, 0.5);
      for (Loss loss : List.of(Loss.logistic(), Loss.hinge())) {
        estimator(loss).setMaxEvaluations(30).fit(warmUp.data);
        warmUp.traceSpark(loss, 15);
      }
      warmUp.rows.unpersist();

      Benchmark benchmark =
          new Benchmark(spark, Integer.parseInt(args[0]), Double.parseDouble(args[1]));
      System.out.printf(
          "%s x %s, Spark %s, Java %s, %s cores%n%n",
          args[0],
          COLUMNS,
          spark.version(),
          Runtime.version(),
          warmUp.context.defaultParallelism());
      System.out.println(
          "| loss | solver | passes to 1e-6 | seconds | passes to its own stop | seconds"
              + " | error there |");
      System.out.println("|---|---|---:|---:|---:|---:|---|");
      benchmark.compare(Loss.logistic(), "`LogisticRegression`");
      benchmark.compare(Loss.hinge(), "`LinearSVC`");
    }
  }

  private void compare(Loss loss, String peer) {
    OsgaModel reference = estimator(loss).setTol(1e-8).setProof("required").fit(data);
    if (!reference.status().isSolved()) {
      throw new IllegalStateException("no proved optimum to compare with: " + reference);
    }
    double optimum = reference.objective();

    Trace ours = new Trace(context.sc());
    Osga.Builder solver =
        Osga.builder()
            .listener(
                progress -> {
                  ours.mark(progress.value());
                  return true;
                });
    OsgaModel model = estimator(loss).fit(data, solver);
    ours.mark(model.objective());
    checkObjective(loss, model.coefficients(), model.intercept(), model.objective());
    print(loss, "OSGA", optimum, ours, ours.last(), ", `" + model.status() + "`");

    Trace theirs = traceSpark(loss, PATIENCE);
    print(loss, peer, optimum, theirs, theirs.step(SPARK_DEFAULT_ITERATIONS), "");
  }

  private static void print(
      Loss loss, String solver, double optimum, Trace trace, Trace.Step stop, String proof) {
    Trace.Step last = trace.last();
    String reached =
        trace
            .firstAtMost(optimum * (1 + ACCURACY))
            .map(step -> step.cells(""))
            .orElse(last.cells("over "));
    double error = stop.value() / optimum - 1;
    String errorText = error < 1e-8 ? "under 1e-08" : String.format(Locale.ROOT, "%.0e", error);
    System.out.printf(
        "| %s | %s | %s | %s | %s%s |%n", loss, solver, reached, stop.cells(""), errorText, proof);
  }

  private static OsgaEstimator estimator(Loss loss) {
    return new OsgaEstimator().setLoss(loss.name()).setL2(L2);
  }

  private Trace traceSpark(Loss loss, int iterations) {
    Trace trace = new Trace(context.sc());
    if (loss.equals(Loss.logistic())) {
      var estimator = new LogisticRegression().setRegParam(L2).setStandardization(false);
      var model = trace.followBreeze(() -> estimator.setMaxIter(iterations).fit(data));
      trace.setValues(model.summary().objectiveHistory());
      checkObjective(loss, model.coefficients(), model.intercept(), trace.last().value());
    } else {
      var estimator = new LinearSVC().setRegParam(L2).setStandardization(false);
      var model = trace.followBreeze(() -> estimator.setMaxIter(iterations).fit(data));
      trace.setValues(model.summary().objectiveHistory());
      checkObjective(loss, model.coefficients(), model.intercept(), trace.last().value());
    }
    return trace;
  }

  /** Makes sure by a plain sum that every solver reports the same objective. */
  private void checkObjective(Loss loss, Vector w, double b, double reported) {
    String name = loss.name();
    double mean =
        rows.mapToDouble(
                row -> Loss.named(name, 0).value(row.getDouble(1), w.dot(row.getAs(0)) + b))
            .mean();
    double actual = mean + L2 / 2 * w.dot(w);
    if (!(Math.abs(actual / reported - 1) < 1e-9)) {
      throw new IllegalStateException("a solver reported " + reported + " for " + actual);
    }
  }

  /** Neighbouring columns are correlated, and each has its own unit and mean. */
  private static JavaRDD<Row> generate(JavaSparkContext context, int count, double correlation) {
    Random seeded = new Random(1);
    double[] units = seeded.doubles(COLUMNS, -1, 1).map(power -> Math.pow(10, power)).toArray();
    double[] means = seeded.doubles(COLUMNS, -2, 2).toArray();
    double[] truth = seeded.doubles(COLUMNS, -0.5, 0.5).toArray();
    double fresh = Math.sqrt(1 - correlation * correlation);
    return context
        .sc()
        .range(0, count, 1, PARTITIONS)
        .toJavaRDD()
        .map(
            index -> {
              SplittableRandom random = new SplittableRandom((Long) index).split();
              double[] x = new double[COLUMNS];
              double z = random.nextGaussian();
              double score = 0;
              for (int j = 0; j < COLUMNS; j++) {
                z = correlation * z + fresh * random.nextGaussian();
                x[j] = units[j] * (means[j] + z);
                score += truth[j] * z;
              }
              double label = random.nextDouble() < Loss.logistic().predict(score) ? 1 : 0;
              return RowFactory.create(Vectors.dense(x), label, 1.0);
            });
  }
}
