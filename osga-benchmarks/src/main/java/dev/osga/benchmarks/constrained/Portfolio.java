package dev.osga.benchmarks.constrained;

import dev.osga.Osga;
import dev.osga.constraints.Constrained;
import dev.osga.constraints.ConstrainedResult;
import dev.osga.constraints.Constraint;
import dev.osga.prox.simplex.Simplex;
import dev.osga.spi.VectorMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * The greatest expected return from capped long positions that add up to 1, with limits on each
 * sector and a cap on the variance of a factor model.
 */
final class Portfolio {
  static final int SECTORS = 20;
  static final double MAX_VARIANCE = 0.01;

  private static final int FACTORS = 20;
  private static final double LEAST_IN_SECTOR = 0.03;
  private static final double MOST_IN_SECTOR = 0.07;

  private final double[][] loadings;
  private final double[] ownVariances;
  private final Constraint risk = Constraint.atMost(this::variance, MAX_VARIANCE);

  /** The problem without the cap on risk. Its last row is the budget. */
  final Program linear;

  Portfolio(int assets) {
    Random random = new Random(1);
    loadings = new double[FACTORS][assets];
    ownVariances = new double[assets];
    double[] losses = new double[assets];
    List<Program.Entry> rows = new ArrayList<>();
    for (int j = 0; j < assets; j++) {
      for (int k = 0; k < FACTORS; k++) {
        loadings[k][j] = (k == 0 ? 0.15 : 0) + 0.04 * random.nextGaussian();
      }
      ownVariances[j] = Math.pow(0.15 + 0.3 * random.nextDouble(), 2);
      losses[j] = -(0.02 + 0.3 * loadings[0][j] + 0.02 * random.nextGaussian());
      rows.add(new Program.Entry(j % SECTORS, j, 1));
      rows.add(new Program.Entry(SECTORS, j, 1));
    }
    double[] caps = new double[assets];
    Arrays.fill(caps, 20.0 / assets);
    linear =
        new Program(
            0,
            losses,
            new double[assets],
            caps,
            limits(LEAST_IN_SECTOR),
            limits(MOST_IN_SECTOR),
            List.of(),
            rows);
  }

  private static double[] limits(double ofSector) {
    double[] limits = new double[SECTORS + 1];
    Arrays.setAll(limits, i -> i < SECTORS ? ofSector : 1);
    return limits;
  }

  double variance(double[] x, double[] gradient) {
    Arrays.setAll(gradient, j -> 2 * ownVariances[j] * x[j]);
    for (double[] factor : loadings) {
      double exposure = VectorMath.dot(factor, x);
      for (int j = 0; j < x.length; j++) {
        gradient[j] += 2 * exposure * factor[j];
      }
    }
    return VectorMath.dot(gradient, x) / 2;
  }

  ConstrainedResult solve(Calls calls) {
    double[][] sectors = Arrays.copyOf(linear.dense(linear.a(), SECTORS + 1), SECTORS);
    double[] least = Arrays.copyOf(linear.rowLower(), SECTORS);
    double[] most = Arrays.copyOf(linear.rowUpper(), SECTORS);
    return Constrained.builder(Osga.builder().domain(Simplex.capped(1, linear.upper())))
        .subjectTo(Constraint.linear(sectors, least, most))
        .subjectTo(risk)
        .build()
        .minimize(calls.countingObjective(linear::evaluate), new double[ownVariances.length]);
  }

  /**
   * Returns the quadratic program with the same solution, in which risk has its price in place of a
   * cap. A further variable for each factor's exposure keeps it sparse.
   */
  Program priced(ConstrainedResult solution) {
    double price = solution.multipliers(risk)[0];
    int assets = ownVariances.length;
    List<Program.Entry> p = new ArrayList<>();
    List<Program.Entry> a = new ArrayList<>(linear.a());
    for (int j = 0; j < assets + FACTORS; j++) {
      p.add(new Program.Entry(j, j, 2 * price * (j < assets ? ownVariances[j] : 1)));
    }
    for (int k = 0; k < FACTORS; k++) {
      for (int j = 0; j < assets; j++) {
        a.add(new Program.Entry(SECTORS + 1 + k, j, loadings[k][j]));
      }
      a.add(new Program.Entry(SECTORS + 1 + k, assets + k, -1));
    }
    return new Program(
        -price * MAX_VARIANCE,
        extended(linear.q(), 0),
        extended(linear.lower(), Double.NEGATIVE_INFINITY),
        extended(linear.upper(), Double.POSITIVE_INFINITY),
        extended(linear.rowLower(), 0),
        extended(linear.rowUpper(), 0),
        p,
        a);
  }

  private static double[] extended(double[] vector, double forEachFactor) {
    double[] longer = Arrays.copyOf(vector, vector.length + FACTORS);
    Arrays.fill(longer, vector.length, longer.length, forEachFactor);
    return longer;
  }

  Score score(double[] x, double optimum) {
    Score score = linear.score(x, optimum);
    boolean keepsCap = variance(x, new double[x.length]) <= MAX_VARIANCE * (1 + 1e-6);
    return new Score(score.error(), score.violation(), score.passes() && keepsCap);
  }
}
