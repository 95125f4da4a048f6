package dev.osga.models;

import static dev.osga.models.RandomOperators.apply;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.math.PairedStatsAccumulator;
import dev.osga.Domain;
import dev.osga.Domains;
import dev.osga.Osga;
import dev.osga.Result;
import dev.osga.prox.ball.Ball;
import dev.osga.prox.box.Box;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Penalties on differences, whose conditioning defeats first-order methods. */
class TrendFilterTest {
  private static final int BUDGET = 3000;

  enum Form {
    DENSE,
    SPARSE,
    COMPOSED,
    FUNCTIONS
  }

  private static LinearOperator differences(int n, int order, Form form) {
    if (form == Form.COMPOSED && order > 1) {
      return Operators.compose(differences(n - 1, order - 1, form), differences(n, 1, Form.SPARSE));
    }
    double[] stencil = new double[][] {{-1, 1}, {1, -2, 1}, {-1, 3, -3, 1}}[order - 1];
    Matrix.SparseBuilder builder = Matrix.sparseBuilder();
    double[][] rows = new double[form == Form.DENSE ? n - order : 0][n];
    for (int i = 0; i < n - order; i++) {
      builder.addRow(IntStream.rangeClosed(i, i + order).toArray(), stencil, stencil.length);
      if (form == Form.DENSE) {
        System.arraycopy(stencil, 0, rows[i], i, stencil.length);
      }
    }
    Matrix sparse = builder.build(n);
    return switch (form) {
      case DENSE -> Matrix.of(rows);
      case FUNCTIONS -> Operators.of(n - order, n, sparse::apply, sparse::applyAdjoint);
      case SPARSE, COMPOSED -> sparse;
    };
  }

  private static double[] randomWalk(Random random, int n) {
    double[] y = new double[n];
    Arrays.setAll(y, i -> random.nextGaussian());
    Arrays.parallelPrefix(y, Double::sum);
    return y;
  }

  private static Term filter(double[] y, LinearOperator d, double weight) {
    return Term.squaredFit(Operators.identity(y.length), y).plus(Term.l1(d).times(weight));
  }

  private static Result solve(Domain domain, Term objective, double[] start) {
    Result result =
        Osga.builder().domain(domain).maxEvaluations(BUDGET).build().minimize(objective, start);
    assertThat(result.status().isSolved()).as(result.summary()).isTrue();
    return result;
  }

  private static void assertOptimal(Result result, double optimum) {
    assertThat(result.value()).isCloseTo(optimum, within(1e-6 * Math.abs(optimum)));
    assertThat(result.lowerBound()).isLessThanOrEqualTo(optimum + 1e-9 * Math.abs(optimum));
  }

  /** Multipliers u that reach their limits at the knots of x make x optimal for y = x + D^T u. */
  @Property(seed = "1", tries = 40)
  void findsAPlantedTrend(
      @ForAll long seed,
      @ForAll @IntRange(min = 30, max = 2000) int n,
      @ForAll @IntRange(min = 1, max = 3) int order,
      @ForAll Form form) {
    Random random = new Random(seed);
    int waves = (int) Math.pow(n / 10.0, random.nextDouble());
    double wavelength = (double) n / waves;
    double weight = Math.pow(wavelength, order) * Math.pow(10, random.nextDouble(-4, 1));
    double[] u = new double[n - order];
    double[] x = new double[n];
    for (int i = 0; i < u.length; i++) {
      double angle = Math.PI * (i + 1) / (u.length + 1);
      double wave =
          1.01 * Math.sin(waves * angle) * Math.pow(Math.min(1, 2 * Math.sin(angle)), order);
      u[i] = weight * Math.max(-1, Math.min(1, wave));
      boolean knot = Math.abs(wave) >= 1 && random.nextInt(3) == 0;
      x[i + order] =
          knot ? Math.signum(wave) * random.nextDouble() / Math.pow(wavelength, order - 1) : 0;
    }
    double optimum = weight * Arrays.stream(x).map(Math::abs).sum();
    for (int k = 0; k < order; k++) {
      Arrays.parallelPrefix(x, Double::sum);
    }
    LinearOperator d = differences(n, order, form);
    double[] y = new double[n];
    d.applyAdjoint(u, y);
    optimum += Arrays.stream(y).map(r -> r * r / 2).sum();
    Arrays.setAll(y, j -> x[j] + y[j]);

    assertOptimal(
        solve(Domains.free(), filter(y, d, weight), random.nextBoolean() ? y : new double[n]),
        optimum);
  }

  @Property(seed = "2", tries = 40)
  void boundsAndZerosMatchAscentOnTheDual(
      @ForAll long seed, @ForAll @IntRange(min = 6, max = 24) int n) {
    Random random = new Random(seed);
    double[] y = randomWalk(random, n);
    double weight = Math.pow(10, random.nextDouble(-1, 3));
    double[] factors = random.doubles(n, -0.5, 0.5).map(f -> Math.max(0, f)).toArray();
    double lower = random.nextBoolean() ? -0.5 : Double.NEGATIVE_INFINITY;
    LinearOperator d = differences(n, 1 + random.nextInt(2), Form.FUNCTIONS);
    Term term = filter(y, d, weight).plus(Term.l1(Operators.diagonal(factors)));

    Result result = solve(Box.of(lower, 1), term, new double[n]);

    assertOptimal(result, dualAscent(y, d, weight, factors, lower));
  }

  /** Hildreth's method: maximises the dual in one multiplier at a time. The upper bound is 1. */
  private static double dualAscent(
      double[] y, LinearOperator d, double weight, double[] factors, double lower) {
    int n = y.length;
    double[][] columns = new double[n][];
    Arrays.setAll(
        columns, j -> apply(d, IntStream.range(0, n).mapToDouble(k -> k == j ? 1 : 0).toArray()));
    double[] x = y.clone();
    double[] u = new double[d.rows()];
    double[] v = new double[n];
    double value = 0;
    for (int sweep = 0; sweep < 40_000; sweep++) {
      for (int i = 0; i < u.length; i++) {
        double product = 0;
        double norm = 0;
        for (int j = i; j <= i + n - u.length; j++) {
          product += columns[j][i] * x[j];
          norm += columns[j][i] * columns[j][i];
        }
        double step = Math.max(-weight, Math.min(weight, u[i] + product / norm)) - u[i];
        u[i] += step;
        for (int j = i; j <= i + n - u.length; j++) {
          x[j] -= step * columns[j][i];
        }
      }
      value = 0;
      for (int j = 0; j < n; j++) {
        double free = x[j] + v[j];
        x[j] =
            Math.max(
                lower, Math.min(1, Math.signum(free) * Math.max(0, Math.abs(free) - factors[j])));
        v[j] = free - x[j];
        value +=
            (x[j] - y[j]) * (x[j] - y[j]) / 2 + factors[j] * Math.abs(x[j]) + (y[j] - free) * x[j];
      }
    }
    return value;
  }

  @ParameterizedTest
  @CsvSource({"40, 1e3", "40, 1e12", "300, 1e7", "2000, 1e8", "2000, 1e15"})
  void aHeavyWeightGivesTheLeastSquaresLineFromAnyStart(int n, double weight) {
    double[] y = randomWalk(new Random(n), n);
    PairedStatsAccumulator points = new PairedStatsAccumulator();
    IntStream.range(0, n).forEach(i -> points.add(i, y[i]));
    double optimum =
        n
            * points.yStats().populationVariance()
            * (1 - Math.pow(points.pearsonsCorrelationCoefficient(), 2))
            / 2;
    LinearOperator d = differences(n, 2, Form.FUNCTIONS);

    for (double[] start : List.of(y, new double[n])) {
      assertOptimal(solve(Domains.free(), filter(y, d, weight), start), optimum);
    }
  }

  /** Under a heavy weight every loss is left with a line, which a linear model fits. */
  @ParameterizedTest
  @ValueSource(
      strings = {"absolute", "quantile", "huber", "poisson", "logistic", "hinge", "squared-hinge"})
  void everyLossEndsAtItsOwnLine(String name) {
    int n = 600;
    Loss loss = Loss.named(name, 0.3);
    Random random = new Random(3);
    double[] y = new double[n];
    Arrays.setAll(y, i -> random.nextInt(n) < i ? 1 : loss.isClassifier() ? 0 : random.nextInt(4));
    Matrix times = Matrix.dense(n, 1, IntStream.range(0, n).asDoubleStream().toArray());
    Result line =
        LinearModel.builder(loss)
            .solver(Osga.builder().tolerance(1e-9))
            .build()
            .fit(times, y)
            .result();
    Term term =
        Term.loss(loss, Operators.identity(n), y)
            .plus(Term.l1(differences(n, 2, Form.SPARSE)).times(1e6));

    assertOptimal(solve(Domains.free(), term, new double[n]), n * line.value());
  }

  /** A ball that does not bind changes no optimum, but rules the interior-point method out. */
  @ParameterizedTest
  @ValueSource(doubles = {30, 100, 300})
  void theMethodOfMultipliersCopesAlone(double weight) {
    double[] y = randomWalk(new Random(5), 40);
    Term term = filter(y, differences(40, 2, Form.DENSE), weight);

    assertOptimal(solve(Ball.l2(100), term, y), solve(Domains.free(), term, y).value());
  }

  @Test
  void aFusedLassoHasExactZeros() {
    double[] y = new double[900];
    Arrays.setAll(y, i -> (i / 300 == 1 ? 2 : 0) + 0.1 * Math.sin(i));
    Term term =
        filter(y, differences(900, 1, Form.SPARSE), 5)
            .plus(Term.l1(Operators.identity(900)).times(0.2));

    double[] x = solve(Domains.free(), term, y).point();

    assertThat(IntStream.range(0, 900)).allMatch(i -> (x[i] == 0) == (i / 300 != 1));
  }
}
