package dev.osga.solver;

import static dev.osga.solver.Numbers.dot;
import static dev.osga.solver.Numbers.gaussian;
import static dev.osga.solver.Numbers.magnitude;
import static dev.osga.solver.Numbers.times;
import static dev.osga.solver.Numbers.vector;

import dev.osga.Objective;
import dev.osga.Penalty;
import dev.osga.spi.StructuredObjective;
import dev.osga.spi.Surrogate;
import java.util.SplittableRandom;

/**
 * A lasso or group lasso in random units, written as a third party's structured objective. The
 * columns are bent until a chosen sparse point and residual meet the optimality conditions.
 */
final class SparseRegression implements StructuredObjective {
  final double[] minimizer;
  final double minimum;
  private final Objective loss;
  private final Penalty penalty;

  SparseRegression(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int size = random.nextInt(1, 4);
    int[] groups = random.ints(random.nextInt(2, 7), size, size + 1).toArray();
    int n = size * groups.length;
    double dataUnit = random.nextBoolean() ? 1 : magnitude(-20, 20, random);
    double targetUnit = random.nextBoolean() ? 1 : magnitude(-20, 20, random);
    double weight = magnitude(-2, 0, random) * dataUnit * targetUnit;
    penalty = size == 1 ? Penalty.l1(weight) : Penalty.groupL2(weight, groups);

    int support = size * random.nextInt(groups.length);
    minimizer = vector(n, i -> i < support ? random.nextGaussian() * targetUnit / dataUnit : 0);
    double[] pull = vector(n, i -> i < support ? 0 : weight * random.nextDouble(-0.5, 0.5));
    penalty.addSubgradient(minimizer, pull);

    double[] residual = times(targetUnit, gaussian(support + random.nextInt(2, 10), random));
    double[][] rows = new double[residual.length][n];
    for (int i = 0; i < n; i++) {
      double[] column = times(dataUnit, gaussian(rows.length, random));
      double bend = (pull[i] - dot(column, residual)) / dot(residual, residual);
      for (int row = 0; row < rows.length; row++) {
        rows[row][i] = column[row] + bend * residual[row];
      }
    }
    double[] targets = vector(rows.length, row -> dot(rows[row], minimizer) + residual[row]);
    loss = Functions.leastSquares(rows, targets);
    minimum = evaluate(minimizer, new double[n]);
  }

  @Override
  public double evaluate(double[] x, double[] subgradient) {
    return penalty.addTo(loss).evaluate(x, subgradient);
  }

  @Override
  public Penalty penalty() {
    return penalty;
  }

  @Override
  public Surrogate surrogate(double[] start) {
    return new Surrogate() {
      @Override
      public double evaluate(double[] x, double[] gradient) {
        return loss.evaluate(x, gradient);
      }

      @Override
      public double floor() {
        return 0;
      }
    };
  }
}
