package dev.osga.models.fitting.problem;

import java.util.Comparator;

import java.util.Arrays;

import java.util.ArrayList;

import java.util.List;

import dev.osga.models.fitting.rows.RowLoss;
import dev.osga.models.fitting.rows.RowLoss.Kind;
import dev.osga.models.kernel.Kernels;
import org.jspecify.annotations.Nullable;

/**
 * Finds rows whose loss is lost in the value of a fit, however few they are. Rows are grouped by the
 * power of 2 of their targets. That parts gross rows from the rest, and a small category from large
 * ones even if it is the baseline and has no column.
 */
public final class SmallGroups {
  /** A tolerance that is up to this many times too coarse for a group still leaves it digits. */
  public static final double MOST_INFLATION = 100;

  /** A group that is fitted exactly counts as if its residuals were this share of its spread. */
  private static final double LEAST_RESIDUAL = 1e-2;

  /** Rows or penalties below this share of the usual are taken to be meant not to count. */
  private static final double LIGHTEST = 1e-8;

  /** A saturated model has no deviance, so this share of a row's unit stands in. */
  private static final double LEAST_DEVIANCE = 1e-4;

  /** Fewer normal residuals than this have a hundredth of the mean square in over 1% of cases. */
  private static final int FEWEST_SQUARES = 3;

  /** The rows that are lighter than the rest are judged at this quantile of the weights. */
  private static final double QUARTILE = 0.25;

  private final LinearProblem problem;
  private final RowLoss loss;
  private final double lightness;

  /**
   * The sizes of a group's rows.
   *
   * @param loss their mean loss, or for a likelihood their deviance
   * @param slope the derivative that such a loss comes with
   * @param residual their mean residual; 1 for scores that have a unit of their own
   * @param share their share of all rows
   */
  public record Group(double loss, double slope, double residual, double share) {
    /** Returns what they add to the value. */
    public double part() {
      return loss * share;
    }
  }

  public SmallGroups(LinearProblem problem) {
    this.problem = problem;
    loss = problem.format.loss();
    RowSummary summary = problem.summary;
    double share = 1;
    if (summary.leastShare() * summary.rows() < QUARTILE) {
      double weight = Octaves.quantile(problem.shards.reduce(new Octaves.Weights()), QUARTILE);
      share = weight / summary.weight() * summary.rows();
    }
    lightness = Math.max(LIGHTEST, Math.min(1, share));
  }

  /**
   * Returns the group with the least loss at x, or null if the mean loss dwarfs none.
   *
   * @param charge the penalty at x
   */
  public @Nullable Group smallest(double[] x, double meanLoss, double charge) {
    if (loss.kind() == Kind.MAX) {
      return null; // The worst row is the one that matters.
    }
    double mean = Math.abs(meanLoss);
    List<Group> groups = new ArrayList<>();
    boolean byTargets = loss.isOfResidual() || loss.kind() == Kind.POISSON;
    boolean faintPenalty = loss.isExponential() && charge > 0 && MOST_INFLATION * charge < mean;
    if (!byTargets) {
      groups.add(ofScores(mean, 1, meanLoss, 1));
    }
    if (byTargets || faintPenalty) {
      double[] sums = problem.shards.reduce(new GroupPass(problem.format, problem.locate(x)));
      // The first power holds the zeros, which have no size to go by.
      for (int at = GroupPass.FIELDS; byTargets && at < GroupPass.SURE_ROWS; at += GroupPass.FIELDS) {
        if (sums[at + GroupPass.ROWS] > 0) {
          groups.add(ofTargets(Arrays.copyOfRange(sums, at, at + GroupPass.FIELDS), meanLoss));
        }
      }
      if (faintPenalty && sums[GroupPass.SURE_ROWS] > 0) {
        // Only the penalty holds separated rows back, so their loss is of its size.
        double balance = Math.max(charge, LIGHTEST * mean);
        groups.add(new Group(balance, balance, 1, 1));
      }
    }
    return groups.stream()
        .filter(group -> leastRatio(group) * group.loss() < mean)
        .min(Comparator.comparingDouble(Group::loss))
        .orElse(null);
  }

  /** Returns how many times a group's loss the mean must be, if chance is not to explain that. */
  private double leastRatio(Group group) {
    boolean few = group.share() < (double) FEWEST_SQUARES / problem.summary.rows();
    return loss.isOfResidual() && loss.isSmooth() && few ? MOST_INFLATION * MOST_INFLATION : MOST_INFLATION;
  }

  private Group ofTargets(double[] tally, double meanLoss) {
    double share = tally[GroupPass.ROWS] / problem.summary.rows();
    double size = tally[GroupPass.LARGEST];
    if (!loss.isOfResidual()) {
      // The deviance of a count is about 1 whatever its size, unless the counts are in small units.
      return ofScores(Math.min(1, size), size, meanLoss, share);
    }
    double spread = size - 1 / tally[GroupPass.INVERSE_SMALLEST];
    double residual =
        Math.max(
            tally[GroupPass.RESIDUALS] / tally[GroupPass.ROWS],
            spread > problem.rounding() * size ? LEAST_RESIDUAL * spread : size);
    Kernels.Interval range = loss.interval();
    double slope = Math.min(-range.lower(), range.upper());
    slope = lightness * (loss.isSmooth() ? Math.min(slope, residual) : slope);
    return new Group(slope * residual, slope, residual, share);
  }

  private Group ofScores(double unit, double slope, double meanLoss, double share) {
    double deviance = Math.max(meanLoss - problem.moments.floor, LEAST_DEVIANCE * unit);
    return new Group(lightness * Math.min(unit, deviance), lightness * slope, 1, share);
  }
}
