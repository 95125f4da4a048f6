package dev.osga.benchmarks.constrained;

import dev.osga.Osga;
import dev.osga.benchmarks.problem.Points;
import dev.osga.benchmarks.problem.Rows;
import dev.osga.constraints.Constrained;
import dev.osga.constraints.ConstrainedResult;
import dev.osga.constraints.Constraint;
import dev.osga.prox.simplex.Simplex;
import dev.osga.spi.VectorMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * The greatest expected return from capped long positions that add up to 1, with limits on each
 * sector and a cap on the variance of a factor model.
 */
public final class Portfolio implements Task {
  public static final double MAX_VARIANCE = 0.01;

  private static final int SECTORS = 20;
  private static final int FACTORS = 20;
  private static final double LEAST_IN_SECTOR = 0.03;
  private static final double MOST_IN_SECTOR = 0.07;

  private final double[][] loadings;
  private final double[] ownVariances;
  private final double[] losses;
  private final Constraint risk = Constraint.atMost(this::variance, MAX_VARIANCE);

  /** The problem without the cap on risk. Its last row is the budget. */
  public final Program linear;

  public Portfolio(int assets) {
    Random random = new Random(1);
    loadings = new double[FACTORS][assets];
    ownVariances = new double[assets];
    losses = new double[assets];
    for (int j = 0; j < assets; j++) {
      for (int k = 0; k < FACTORS; k++) {
        loadings[k][j] = (k == 0 ? 0.15 : 0) + 0.04 * random.nextGaussian();
      }
      ownVariances[j] = Math.pow(0.15 + 0.3 * random.nextDouble(), 2);
      losses[j] = -(0.02 + 0.3 * loadings[0][j] + 0.02 * random.nextGaussian());
    }
    linear = program(0, 0);
  }

  public double variance(double[] x, double[] gradient) {
    Arrays.setAll(gradient, j -> 2 * ownVariances[j] * x[j]);
    for (double[] factor : loadings) {
      double exposure = VectorMath.dot(factor, x);
      for (int j = 0; j < x.length; j++) {
        gradient[j] += 2 * exposure * factor[j];
      }
    }
    return VectorMath.dot(gradient, x) / 2;
  }

  @Override
  public ConstrainedResult solve(Osga.Builder options, Calls calls) {
    return Constrained.builder(options.domain(Simplex.capped(1, linear.upper())))
        .subjectTo(rows(SECTORS, losses.length).dense())
        .subjectTo(risk)
        .build()
        .minimize(calls.countingObjective(linear::evaluate), new double[losses.length]);
  }

  /**
   * Returns the quadratic program with the same solution, in which risk has its price in place of a
   * cap. A further variable for each factor's exposure keeps it sparse.
   */
  public Program priced(ConstrainedResult solution) {
    return program(FACTORS, solution.multipliers(risk)[0]);
  }

  private Program program(int exposures, double price) {
    int assets = losses.length;
    int n = assets + exposures;
    List<Rows.Entry> p =
        IntStream.range(0, n)
            .mapToObj(j -> new Rows.Entry(j, j, 2 * price * (j < assets ? ownVariances[j] : 1)))
            .toList();
    return new Program(
        -price * MAX_VARIANCE,
        Arrays.copyOf(losses, n),
        Points.of(n, j -> j < assets ? 0 : Double.NEGATIVE_INFINITY),
        Points.of(n, j -> j < assets ? 20.0 / assets : Double.POSITIVE_INFINITY),
        Rows.sparse(n, n, p),
        rows(SECTORS + 1 + exposures, n));
  }

  /** Returns the first of these rows: the sectors, the budget, and those that define exposures. */
  private RowLimits rows(int count, int variables) {
    List<Rows.Entry> a = new ArrayList<>();
    for (int j = 0; j < losses.length; j++) {
      a.add(new Rows.Entry(j % SECTORS, j, 1));
      for (int i = SECTORS; i < count; i++) {
        a.add(new Rows.Entry(i, j, i == SECTORS ? 1 : loadings[i - SECTORS - 1][j]));
      }
    }
    for (int k = 0; k < variables - losses.length; k++) {
      a.add(new Rows.Entry(SECTORS + 1 + k, losses.length + k, -1));
    }
    return new RowLimits(
        Rows.sparse(count, variables, a),
        Points.of(count, i -> i < SECTORS ? LEAST_IN_SECTOR : i == SECTORS ? 1 : 0),
        Points.of(count, i -> i < SECTORS ? MOST_IN_SECTOR : i == SECTORS ? 1 : 0));
  }

  @Override
  public Score score(double[] x, double optimum) {
    Score score = linear.score(x, optimum);
    boolean keepsCap = variance(x, new double[x.length]) <= MAX_VARIANCE * (1 + 1e-6);
    return new Score(score.error(), score.violation(), score.passes() && keepsCap);
  }

  @Override
  public Optional<Program> asProgram() {
    return Optional.empty();
  }
}
