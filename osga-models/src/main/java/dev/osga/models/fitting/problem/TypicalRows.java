package dev.osga.models.fitting.problem;

import com.google.common.base.Suppliers;
import dev.osga.models.fitting.rows.Point;
import dev.osga.models.fitting.rows.RowLoss;
import dev.osga.models.fitting.rows.RowLoss.Kind;
import dev.osga.models.fitting.rows.Shards;
import dev.osga.models.kernel.Kernels;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Tells what the loss would be if all rows were like the modest ones, which no gross target, count
 * or weight can inflate. Modest means at the lower quartile.
 */
public final class TypicalRows {
  private static final double QUARTILE = 0.25;

  /** A residual below this share of the targets' spread is that of a row fitted exactly. */
  private static final double EXACT = 1e-5;

  /**
   * A kinked loss fits a row exactly for each coefficient, and a run leaves those rows small
   * residuals that are not typical. This share of the spread is the least that is taken to be.
   */
  private static final double LEAST_KINKED = 1e-2;

  /** Scores that are rounded to this share of the targets' spread cannot fit the small targets. */
  private static final double COARSE = 1e-3;

  /** Rows lighter than this share of the mean weight are taken to be meant not to count. */
  private static final double LIGHTEST = 1e-8;

  /** A saturated model has no deviance, so this share of a row's unit stands in. */
  private static final double LEAST_DEVIANCE = 1e-4;

  /** Even with eight rows in each, these blocks give a quartile to within a factor of 2 or so. */
  private static final int SAMPLED_BLOCKS = 6;

  /** A sample must clear the loss by this factor to spare the pass over all rows. */
  private static final double SAMPLING_MARGIN = 2;

  private final LinearProblem problem;
  private final RowLoss loss;
  private final Shards sample;
  private final double lightness;
  private final Supplier<double[]> targets;

  /**
   * The sizes of a typical row.
   *
   * @param loss its loss, or for a likelihood its deviance; 0 if the rounding of the scores hides
   *     it
   * @param slope the derivative that such a loss comes with
   * @param residual its residual; 1 for scores that have a unit of their own
   */
  public record Row(double loss, double slope, double residual) {}

  public TypicalRows(LinearProblem problem) {
    this.problem = problem;
    loss = problem.format.loss();
    RowSummary summary = problem.summary;
    sample = problem.glance(SAMPLED_BLOCKS);
    double share = 1;
    if (summary.leastShare() * summary.rows() < QUARTILE) {
      double weight = Octaves.quantile(problem.shards.reduce(new Octaves.Weights()), QUARTILE, 0);
      share = weight / summary.weight() * summary.rows();
    }
    lightness = Math.max(LIGHTEST, Math.min(1, share));
    targets = Suppliers.memoize(this::countTargets);
  }

  /** Returns about the median of the residuals that are not 0, or {@code +Infinity}. */
  public static double medianResidual(LinearProblem problem, Point point) {
    Octaves pass = new Octaves.Residuals(problem.format, point);
    return Octaves.quantile(problem.glance(SAMPLED_BLOCKS).reduce(pass), 0.5, 0);
  }

  /**
   * Returns a typical row at x, or null if its loss is at least the given one.
   *
   * @param meanLoss the loss at x
   */
  public @Nullable Row below(double least, double[] x, double meanLoss) {
    if (loss.kind() == Kind.MAX) {
      return null; // The worst row is the one that matters.
    }
    Row row = loss.isOfResidual() ? ofResiduals(least, x) : ofScores(meanLoss);
    return row.loss() < least ? row : null;
  }

  private Row ofResiduals(double least, double[] x) {
    Octaves pass = new Octaves.Residuals(problem.format, problem.locate(x));
    if (sample != problem.shards) {
      Row row = withResidual(Octaves.quantile(sample.reduce(pass), QUARTILE, -1));
      if (row.loss() >= SAMPLING_MARGIN * least && Double.isFinite(row.loss())) {
        return row;
      }
    }
    double[] counts = problem.shards.reduce(pass).clone();
    Row row = withResidual(Octaves.quantile(counts, QUARTILE, -1));
    if (row.loss() >= least) {
      return row;
    }
    double spread = Octaves.quantile(targets.get(), QUARTILE, 0);
    double scoreSize = problem.scoreSize(x);
    double rounding = problem.rounding() * scoreSize;
    if (row.residual() <= rounding && Math.ulp(scoreSize) > COARSE * spread) {
      return withResidual(0);
    }
    double residual = Octaves.quantile(counts, QUARTILE, Math.max(EXACT * spread, rounding));
    return withResidual(loss.isSmooth() ? residual : Math.max(residual, LEAST_KINKED * spread));
  }

  private Row withResidual(double residual) {
    Kernels.Interval range = loss.interval();
    double slope = Math.min(-range.lower(), range.upper());
    slope = lightness * (loss.isSmooth() ? Math.min(slope, residual) : slope);
    return new Row(slope * residual, slope, residual);
  }

  /** The deviance of a count is about 1 whatever its size, unless the counts are in small units. */
  private Row ofScores(double meanLoss) {
    double unit = Math.abs(meanLoss);
    double slope = 1;
    if (loss.kind() == Kind.POISSON) {
      unit = Math.min(1, Octaves.quantile(targets.get(), QUARTILE, 0));
      slope = Math.max(unit, Octaves.quantile(targets.get(), 0, 0));
    }
    double deviance = Math.max(meanLoss - problem.moments.floor, LEAST_DEVIANCE * unit);
    return new Row(lightness * Math.min(unit, deviance), lightness * slope, 1);
  }

  private double[] countTargets() {
    double center =
        loss.isOfResidual() ? TargetQuantile.find(problem.shards, loss, problem.summary, 0.5) : 0;
    return problem.shards.reduce(new Octaves.Targets(loss, center)).clone();
  }
}
