package dev.osga.models.fitting.shortcuts;

import static dev.osga.spi.VectorMath.dot;

import dev.osga.Domain;
import dev.osga.Penalty;
import dev.osga.internal.Regions;
import dev.osga.internal.Vectors;
import dev.osga.models.fitting.problem.LinearProblem;
import dev.osga.models.fitting.rows.GradientPass;
import dev.osga.models.fitting.rows.LocalShards;
import dev.osga.models.fitting.rows.RowLoss;
import dev.osga.models.fitting.rows.RowLoss.Kind;
import dev.osga.models.fitting.rows.Smoothing;
import java.time.Duration;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Gives each step of a smooth, unconstrained fit nearly its best length. The slope at the step's
 * start is known, and a small sample of the rows tells how it changes from there. The first length
 * that proves wrong ends this, since the sample then misses rows that matter.
 */
public final class SampledStep implements Shortcut {
  /** These rows, in at least these blocks, give a curvature to within a tenth or so. */
  private static final int ROWS = 512;

  private static final int LEAST_BLOCKS = 8;

  /** A larger sample, as a share of the rows, would cost what it saves. */
  private static final double MOST_SHARE = 1.0 / 32;

  /** A step is left alone if it ends with less than this share of its first slope. */
  private static final double LEVEL = 0.1;

  /** A step that ends with more than this share shows that the sample misleads. */
  private static final double MISLED = 0.35;

  /** After this many steps in a row that were right already, the sample is not worth reading. */
  private static final int PATIENCE = 3;

  /** Scaling the point must promise this share of the step's own gain. */
  private static final double WORTHWHILE = 0.01;

  /**
   * Secants reach {@link #LEVEL} in two or three trials; each may lengthen the step by a factor.
   */
  private static final int MOST_TRIALS = 5;

  private static final double MOST_GROWTH = 4;

  private final LinearProblem sample;
  private final Penalty penalty;
  private final double[] lastStep;

  /** The true slope less the sample's, where the step begins. */
  private final double[] correction;

  private final double[] point;
  private final double[] gradient;
  private double lastSlope = Double.NaN;
  private boolean misled;
  private int stepsLeftAlone;

  /** Whether the gradient is the sample's at the point. */
  private boolean known;

  private SampledStep(LinearProblem sample, Penalty penalty) {
    this.sample = sample;
    this.penalty = penalty;
    correction = new double[sample.dimension()];
    lastStep = new double[sample.dimension()];
    point = new double[sample.dimension()];
    gradient = new double[sample.dimension()];
  }

  /** Returns the shortcut, or null if it does not suit the loss, the size or the constraints. */
  public static @Nullable Shortcut of(LinearProblem problem, Penalty penalty, Domain domain) {
    LocalShards rows = problem.denseRows();
    Kind kind = problem.format.loss().kind();
    // A parabola's steps are right already, and a sample misses the few rows that curve an exp.
    if (rows == null || kind == Kind.SQUARED || kind == Kind.POISSON) {
      return null;
    }
    int blocks = (int) Math.max(LEAST_BLOCKS, ROWS * (double) rows.blocks() / rows.rows());
    if (blocks > MOST_SHARE * rows.blocks()
        || !Regions.isWholeSpace(domain.region(problem.dimension()))) {
      return null;
    }
    LinearProblem sample = problem.onRows(rows.sample(blocks, 0.5));
    return sample == null ? null : new SampledStep(sample, penalty);
  }

  @Override
  public double @Nullable [] find(double[] x, double[] slope, double[] step, Duration timeLeft) {
    misled |=
        lastSlope < 0
            && !(Arrays.equals(x, point) && Math.abs(dot(slope, lastStep)) <= -MISLED * lastSlope);
    double descent = dot(slope, step);
    if (misled || stepsLeftAlone == PATIENCE || !(descent < 0)) {
      return null;
    }
    moveTo(x, 0, step);
    evaluateSample();
    Arrays.setAll(correction, j -> slope[j] - gradient[j]);
    double length = bestLength(x, step, descent);
    moveTo(x, length, step);
    boolean changed = rescale(-length * descent) || length != 1;
    stepsLeftAlone = changed ? 0 : stepsLeftAlone + 1;
    Arrays.setAll(lastStep, j -> point[j] - x[j]);
    lastSlope = dot(slope, lastStep);
    return changed ? point : null;
  }

  /**
   * Scales the point if that adds much to the step's gain, and returns whether it did. Rows with
   * large scores have little curvature, so this is the direction that steps learn last.
   */
  private boolean rescale(double gain) {
    double[] base = point.clone();
    double slope = slopeAlong(base);
    // The first trial is the shortest that is worth taking.
    double factor = -WORTHWHILE * gain / slope;
    if (!(Math.abs(factor) < 1)) {
      return false;
    }
    double[] direction = Vectors.times(factor, base);
    double length = bestLength(base, direction, factor * slope);
    moveTo(base, length > 1 ? length : 0, direction);
    return length > 1;
  }

  /** Finds where the corrected slope is 0, by secants in a bracket, given the slope at the base. */
  private double bestLength(double[] base, double[] direction, double descent) {
    double low = 0;
    double slopeAtLow = descent;
    double high = Double.POSITIVE_INFINITY;
    double slopeAtHigh = Double.NaN;
    double length = 1;
    for (int trial = 0; trial < MOST_TRIALS; trial++) {
      moveTo(base, length, direction);
      double slope = slopeAlong(direction);
      if (Math.abs(slope) <= -LEVEL * descent) {
        return length;
      } else if (!Double.isFinite(slope)) {
        return 1;
      }
      double onward = slope > slopeAtLow ? root(low, slopeAtLow, length, slope) : high;
      if (slope < 0) {
        low = length;
        slopeAtLow = slope;
      } else {
        high = length;
        slopeAtHigh = slope;
      }
      length =
          high < Double.POSITIVE_INFINITY
              ? root(low, slopeAtLow, high, slopeAtHigh)
              : Math.min(onward, MOST_GROWTH * length);
    }
    return length;
  }

  private static double root(double a, double atA, double b, double atB) {
    return a + (b - a) * atA / (atA - atB);
  }

  /** Returns the corrected slope at the point. */
  private double slopeAlong(double[] direction) {
    evaluateSample();
    return dot(gradient, direction) + dot(correction, direction);
  }

  private void evaluateSample() {
    if (known) {
      return;
    }
    Smoothing none = new Smoothing(sample.format.loss(), RowLoss.NO_WIDTH, false, null);
    double[] sums =
        sample.shards.reduce(
            new GradientPass(sample.format, sample.locate(point), null, none, true));
    double slope = sums[GradientPass.scalars(sample.format) + GradientPass.SLOPE];
    sample.centering.gradient(sums, slope, gradient);
    penalty.addSubgradient(point, gradient);
    known = true;
  }

  private void moveTo(double[] base, double length, double[] direction) {
    for (int j = 0; j < base.length; j++) {
      double entry = base[j] + length * direction[j];
      known &= entry == point[j];
      point[j] = entry;
    }
  }
}
