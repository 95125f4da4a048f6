package dev.osga.benchmarks.problem;

import dev.osga.Objective;
import dev.osga.models.LinearModel;
import dev.osga.models.Loss;
import dev.osga.models.Matrix;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A linear model without an intercept: the mean loss plus penalties, under a constraint. */
public record Regression(
    Data data, Matrix matrix, Loss loss, double l1, double l2, Confines constraint) {

  public static Regression of(Data data, Loss loss) {
    return new Regression(data, data.rows().toMatrix(), loss, 0, 0, Confines.NONE);
  }

  public Regression ridge(double weight) {
    return new Regression(data, matrix, loss, l1, weight, constraint);
  }

  /** Sets l1 to this share of the least weight at which every coefficient is 0. */
  public Regression lasso(double share) {
    return new Regression(data, matrix, loss, share * largestL1(0), l2, constraint);
  }

  /** Returns the least l1 at which every coefficient is 0, for the targets less this mean. */
  public double largestL1(double mean) {
    double[] gradient = new double[matrix.columns()];
    double slope = loss.equals(Loss.logistic()) ? 0.5 : 1;
    for (int i = 0; i < matrix.rows(); i++) {
      data.rows().add(i, slope * (data.targets()[i] - mean) / matrix.rows(), gradient);
    }
    return Arrays.stream(gradient).map(Math::abs).max().orElseThrow();
  }

  public Regression within(Confines set) {
    return new Regression(data, matrix, loss, l1, l2, set);
  }

  /** Returns the problem as a black box on the library's kernels, starting from 0. */
  @SuppressWarnings("UnnecessaryMethodReference") // It hides the structure from the solver.
  public Problem problem() {
    Objective kernels =
        LinearModel.builder(loss).l2(l2).intercept(false).build().objective(matrix, data.targets());
    return new Problem(
        kernels::evaluate, w -> plainValue(w, 0), l1, constraint, new double[matrix.columns()]);
  }

  /** Returns all but the l1 penalty, with an offset to each prediction, in plain code. */
  public double plainValue(double[] w, double offset) {
    return IntStream.range(0, matrix.rows())
                .mapToDouble(i -> rowLoss(data.targets()[i], data.rows().dot(i, w) + offset))
                .sum()
            / matrix.rows()
        + l2 / 2 * Points.dot(w, w);
  }

  private double rowLoss(double y, double p) {
    double r = y - p;
    double margin = Math.max(0, 1 - y * p);
    return switch (loss.name()) {
      case "squared" -> r * r / 2;
      case "absolute" -> Math.abs(r);
      case "quantile" -> Math.max(loss.parameter() * r, (loss.parameter() - 1) * r);
      case "huber" -> {
        double clipped = Math.min(Math.abs(r), loss.parameter());
        yield clipped * (Math.abs(r) - clipped / 2);
      }
      case "logistic" -> Math.max(0, -y * p) + Math.log1p(Math.exp(-Math.abs(p)));
      case "hinge" -> margin;
      case "squared-hinge" -> margin * margin;
      case "poisson" -> Math.exp(p) - y * p;
      default -> throw new IllegalArgumentException("the judge has no formula for " + loss);
    };
  }
}
