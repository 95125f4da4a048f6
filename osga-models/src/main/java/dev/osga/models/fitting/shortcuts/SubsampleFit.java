package dev.osga.models.fitting.shortcuts;

import dev.osga.Domain;
import dev.osga.Osga;
import dev.osga.Penalty;
import dev.osga.Proof;
import dev.osga.models.fitting.problem.LinearProblem;
import dev.osga.models.fitting.rows.LocalShards;
import dev.osga.models.fitting.rows.Point;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A rough fit of a piecewise linear loss to a sample of many rows. It is the run's first step, and
 * its residuals on other rows show how densely they lie about the kink.
 */
public final class SubsampleFit implements Shortcut {
  /** With k rows for each unknown, the sample's fit lies about 1 / k above the minimum. */
  private static final double LEAST_ROWS_PER_UNKNOWN = 30;

  /** More rows would gain less than the first step on all rows does. */
  private static final double MOST_ROWS_PER_UNKNOWN = 120;

  /** The sample's fit then costs about one pass over all rows. */
  private static final double USUAL_SHARE = 1.0 / 32;

  /** A larger sample costs what it saves. */
  private static final double MOST_SHARE = 1.0 / 6;

  /** Sorted data need blocks from all over. */
  private static final int LEAST_BLOCKS = 6;

  /** Up to here Newton steps are cheap in any domain, and the narrow first width needs them. */
  private static final int MOST_UNKNOWNS = 200;

  /** A rough fit takes about half of this. */
  private static final int MOST_EVALUATIONS = 60;

  /** Where the blocks of the fit lie in their shares of the rows; those of the density differ. */
  private static final double FIT_PHASE = 0.25;

  /** The rows for each unknown that the first width should put in the quadratic zone. */
  private static final double CURVED_PER_UNKNOWN = 2;

  /** With this share of the rows in it, the zone blurs the minimum by far under 1e-6 already. */
  private static final double LEAST_CURVED = 5e-4;

  private final LinearProblem problem;
  private final double density;
  private double @Nullable [] point;

  private SubsampleFit(LinearProblem problem, double[] point, double density) {
    this.problem = problem;
    this.point = point;
    this.density = density;
  }

  /**
   * Returns the fit, or null if it does not suit the loss, the start, the rows or the residuals.
   */
  public static @Nullable SubsampleFit fit(
      LinearProblem problem, Penalty penalty, Domain domain, double[] start, InnerSolver inner) {
    LocalShards rows = problem.denseRows();
    if (rows == null
        || !problem.format.loss().hasOneKink()
        || problem.dimension() > MOST_UNKNOWNS
        || !problem.locate(start).isConstant()) {
      return null;
    }
    double unknownsPerRow = problem.dimension() / problem.summary.rows();
    double share =
        Math.max(
            LEAST_ROWS_PER_UNKNOWN * unknownsPerRow,
            Math.min(USUAL_SHARE, MOST_ROWS_PER_UNKNOWN * unknownsPerRow));
    int blocks = (int) Math.max(LEAST_BLOCKS, Math.ceil(share * rows.blocks()));
    LinearProblem sample =
        blocks <= MOST_SHARE * rows.blocks()
            ? problem.onRows(rows.sample(blocks, FIT_PHASE))
            : null;
    if (sample == null) {
      return null;
    }
    // Chance alone puts the sample's best fit about this far from the minimum, relatively.
    double noise = problem.dimension() / sample.summary.rows();
    Osga.Builder solver =
        Osga.builder()
            .proof(Proof.OPTIONAL)
            .maxEvaluations(MOST_EVALUATIONS)
            .listener(new PlateauStop(0, noise));
    double[] point = inner.minimize(sample, solver, penalty, domain, start).point();
    Point located = problem.locate(point);
    double density = KinkDensity.estimate(rows.sample(blocks, 1 - FIT_PHASE), problem, located);
    return density > 0 ? new SubsampleFit(problem, point, density) : null;
  }

  @Override
  public double @Nullable [] find(double[] x, double[] slope, double[] step, Duration timeLeft) {
    double[] once = point;
    point = null;
    return once;
  }

  /** Returns whether the run has had the point. */
  boolean hasLanded() {
    return point == null;
  }

  /** Returns the smoothing's first width. */
  public double width() {
    double curved =
        Math.max(CURVED_PER_UNKNOWN * problem.dimension(), LEAST_CURVED * problem.summary.rows());
    return span(curved) / problem.format.loss().jump();
  }

  /** Returns the length of an interval about the kink that holds about this many residuals. */
  double span(double rows) {
    return rows / problem.summary.rows() / density;
  }
}
