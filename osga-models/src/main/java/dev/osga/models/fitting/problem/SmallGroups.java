package dev.osga.models.fitting.problem;

import com.google.common.base.Suppliers;
import dev.osga.models.fitting.problem.GroupPass.Tally;
import dev.osga.models.fitting.rows.RowLoss;
import dev.osga.models.fitting.rows.RowLoss.Kind;
import dev.osga.models.kernel.Kernels;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds rows whose loss is lost in the value of a fit, however few they are. Grouping by the size
 * of the target parts gross rows from the rest, and a small category from large ones, even if it is
 * the baseline and has no column. A quiet category among noisy ones shows as a crowd of like
 * residuals.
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

  /** Two or more rows that are this many times as dense as noise come by chance in 2% of cases. */
  private static final double CROWDING = 10;

  private final LinearProblem problem;
  private final RowLoss loss;

  /** The least weight over the mean one, as any group may consist of such rows. */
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

    /** The tallies do not tell how many rows are light. A smooth loss can afford to assume one. */
    private Group ofOneRow(LinearProblem problem) {
      return new Group(loss, slope, residual, 1 / problem.summary.rows());
    }
  }

  public SmallGroups(LinearProblem problem) {
    this.problem = problem;
    loss = problem.format.loss();
    lightness = Math.max(LIGHTEST, problem.summary.leastShare() * problem.summary.rows());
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
    Supplier<double[]> tallies = Suppliers.memoize(() -> tally(x));
    List<Group> groups = new ArrayList<>();
    if (loss.isOfResidual()) {
      groups.addAll(ofResiduals(tallies.get()));
    } else if (loss.kind() == Kind.POISSON) {
      // The deviance of a count is about 1 whatever its size, unless the counts are in small units.
      for (Tally counts : GroupPass.byTarget(tallies.get())) {
        double size = counts.largest();
        groups.add(ofScores(Math.min(1, size), size, meanLoss, share(counts)));
      }
    } else {
      groups.add(ofScores(mean, 1, meanLoss, 1));
    }
    boolean faint = loss.isExponential() && charge > 0 && MOST_INFLATION * charge < mean;
    if (faint && GroupPass.looksSeparated(tallies.get())) {
      // Only the penalty holds separated rows back, so their loss is of its size.
      double balance = Math.max(charge, LIGHTEST * mean);
      groups.add(new Group(balance, balance, 1, 1));
    }
    return groups.stream()
        .filter(group -> leastRatio(group) * group.loss() < mean)
        .min(Comparator.comparingDouble(Group::loss))
        .map(
            group ->
                loss.isSmooth() && MOST_INFLATION * lightness < 1 ? group.ofOneRow(problem) : group)
        .orElse(null);
  }

  private double[] tally(double[] x) {
    return problem.shards.reduce(new GroupPass(problem.format, problem.locate(x)));
  }

  /** Returns how many times a group's loss the mean must be, if chance is not to explain that. */
  private double leastRatio(Group group) {
    boolean few = group.share() < FEWEST_SQUARES / problem.summary.rows();
    return MOST_INFLATION * (few && loss.isOfResidual() && loss.isSmooth() ? MOST_INFLATION : 1);
  }

  private List<Group> ofResiduals(double[] sums) {
    List<Group> groups = new ArrayList<>();
    for (Tally tally : GroupPass.byTarget(sums)) {
      groups.add(ofResiduals(tally, LEAST_RESIDUAL));
    }
    List<Tally> tallies = GroupPass.byResidual(sums);
    double mean = tallies.stream().mapToDouble(tally -> share(tally) * tally.residual()).sum();
    for (Tally tally : tallies) {
      // Rows that a kinked loss fits exactly crowd too, but their targets are far apart.
      if (tally.rows() > 1 && share(tally) * mean > CROWDING * tally.residual()) {
        groups.add(ofResiduals(tally, 1));
      }
    }
    return groups;
  }

  /**
   * Takes the residual to be at least a share of the targets' spread, or without one their size.
   */
  private Group ofResiduals(Tally tally, double leastShare) {
    double spread = tally.largest() - tally.smallest();
    boolean alike = spread <= problem.rounding() * tally.largest();
    double residual = Math.max(tally.residual(), alike ? tally.largest() : leastShare * spread);
    Kernels.Interval range = loss.interval();
    double slope = Math.min(-range.lower(), range.upper());
    slope = lightness * (loss.isSmooth() ? Math.min(slope, residual) : slope);
    return new Group(slope * residual, slope, residual, share(tally));
  }

  private Group ofScores(double unit, double slope, double meanLoss, double share) {
    double deviance = Math.max(meanLoss - problem.moments.floor, LEAST_DEVIANCE * unit);
    return new Group(lightness * Math.min(unit, deviance), lightness * slope, 1, share);
  }

  private double share(Tally tally) {
    return tally.rows() / problem.summary.rows();
  }
}
