package dev.osga.models.term;

import dev.osga.internal.SparseRows;
import dev.osga.internal.Vectors;
import dev.osga.models.operator.BandOrdering;
import dev.osga.models.operator.BandedQr;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Mehrotra's predictor-corrector method ("On the implementation of a primal-dual interior point
 * method", 1992) on a {@link RowProblem}. Its few dozen steps hardly depend on the weights or on
 * the operators' conditioning. Kim, Koh, Boyd and Gorinevsky ("l1 trend filtering", 2009) treat the
 * case of second differences, and Aravkin, Burke and Pillonetto (2013) piecewise linear-quadratic
 * losses.
 *
 * <p>At a minimum the multipliers u balance, {@code A^T u = 0}, and each row has {@code z -
 * compliance * u = above - below}. The slack {@code above} is 0 unless u is at its upper limit, and
 * {@code below} likewise. The method keeps each product of a slack and the room left to its limit
 * near a common number, and lets that fall to 0.
 */
final class InteriorPoint {
  /** About four times what a problem with a minimum takes. */
  private static final int MAX_STEPS = 120;

  /** Steps after convergence, which bring coordinates so near their stops that snapping is free. */
  private static final int EXTRA_STEPS = 3;

  /** A shorter extra step shows that rounding has taken over. */
  private static final double LEAST_EXTRA_LENGTH = 0.5;

  /** A step goes this share of the way to the nearest limit. */
  private static final double TO_BOUNDARY = 0.99;

  /** The damping, as a share of a row's slope over its size: just above the slope's rounding. */
  private static final double DAMPING = 1e-14;

  /**
   * Far out on its flat side an exponential row would not resist a step that makes it explode. This
   * share of the mean product, added to its curvature, holds its score to steps of about 100.
   */
  private static final double LEAST_CURVATURE = 1e-4;

  /** The share of the first imbalance below which the gap alone tells the error. */
  private static final double BALANCED = 1e-6;

  /** Where x, the data and the minimum are all 0, rounding never stops the fall of the gap. */
  private static final double LEAST_GAP = 1e-30;

  /** The slacks of the lower or the upper limits, and the multipliers' distances from those. */
  private final class Side {
    final double sign;
    final int[] rows;
    final double[] slack = new double[u.length];
    final double[] room = new double[u.length];
    final double[] slackStep = new double[u.length];

    /** What the step aims to make of each product. */
    final double[] target = new double[u.length];

    Side(double sign, IntPredicate hasLimit) {
      this.sign = sign;
      rows = IntStream.range(0, u.length).filter(hasLimit).toArray();
    }

    double roomStep(int i) {
      return -sign * uStep[i];
    }

    double productsAfter(double length) {
      double sum = 0;
      for (int i : rows) {
        sum += (slack[i] + length * slackStep[i]) * (room[i] + length * roomStep(i));
      }
      return sum;
    }

    double longestStep() {
      double fastest = 0;
      for (int i : rows) {
        fastest = Math.max(fastest, -Math.min(slackStep[i] / slack[i], roomStep(i) / room[i]));
      }
      return 1 / fastest;
    }

    /** Tapia's indicator: of the two factors of a product, the one bound for 0 shrinks faster. */
    boolean slackVanishes(int i) {
      return slack[i] == 0 || slackStep[i] / slack[i] < roomStep(i) / room[i];
    }
  }

  private final RowProblem problem;
  private final SparseRows matrix;
  private final BandedQr qr;
  private final double[] x;
  private final double[] z;
  private final double[] u;
  private final double[] xStep;
  private final double[] uStep;

  /** The roots of the rows' curvatures, {@code du / dz}. */
  private final double[] scales;

  private final List<Side> sides;
  private final double firstGap;
  private final double radius;
  private final boolean exponential;
  private double imbalance = 1;
  private int steps;
  private int lastStep = MAX_STEPS;
  private boolean converged;

  /** Starts at a copy of a point within the bounds. */
  InteriorPoint(RowProblem problem, BandOrdering ordering, double[] start) {
    this.problem = problem;
    matrix = problem.matrix;
    qr = new BandedQr(matrix, ordering);
    firstGap = problem.excess(start);
    exponential = problem.spans.stream().anyMatch(span -> span.loss().isExponential());
    x = start.clone();
    xStep = new double[x.length];
    z = new double[problem.rows()];
    u = new double[z.length];
    uStep = new double[z.length];
    scales = new double[z.length];
    sides = List.of(new Side(-1, problem::hasLower), new Side(1, problem::hasUpper));
    updateResiduals();
    double reach = largestCoordinate();
    radius = Math.max(reach, problem.naturalSize());
    for (int i = 0; i < z.length; i++) {
      startRow(i, firstGap / z.length, reach);
    }
  }

  private void startRow(int i, double product, double reach) {
    double lower = problem.lower[i];
    double upper = problem.upper[i];
    double compliance = problem.compliance[i];
    for (Side side : sides) {
      if (problem.hasLower(i) && problem.hasUpper(i)) {
        u[i] = (lower + upper) / 2;
        side.room[i] = (upper - lower) / 2;
        side.slack[i] = Math.max(0, side.sign * z[i]) + product / side.room[i];
      } else if (side.sign < 0 ? problem.hasLower(i) : problem.hasUpper(i)) {
        double least = compliance > 0 ? Math.sqrt(product * compliance) : reach;
        side.slack[i] = Math.max(side.sign * z[i], least);
        side.room[i] = product / side.slack[i];
        u[i] = (side.sign < 0 ? lower : upper) - side.sign * side.room[i];
      }
    }
  }

  /** Takes a step, or returns false if the method has converged or failed. */
  boolean advance() {
    if (++steps > lastStep) {
      return false;
    }
    factor();
    double gap = productsAfter(0);
    aimAt(0, 0);
    if (gap > 0) {
      double shrinkage = productsAfter(Math.min(1, longestStep())) / gap;
      // Newton's method on the exponentials must keep up, or the slacks close on the wrong rows.
      double nextGap =
          Math.max(Math.pow(shrinkage, 3) * gap, exponential ? Math.min(gap, decrement()) : 0);
      aimAt(nextGap / (sides.get(0).rows.length + sides.get(1).rows.length), 1);
    }
    double error = gap + decrement();
    double length = Math.min(1, TO_BOUNDARY * longestStep());
    if (!Double.isFinite(error) || (converged && !(length >= LEAST_EXTRA_LENGTH))) {
      return false;
    }
    length = exponential ? withinExponentials(length, gap) : length;
    move(length);
    imbalance *= 1 - length;
    if (!converged
        && imbalance <= BALANCED
        && error <= Math.max(rounding(), LEAST_GAP * firstGap)) {
      converged = true;
      lastStep = steps + EXTRA_STEPS;
    }
    return true;
  }

  boolean hasConverged() {
    return converged;
  }

  /** Returns a copy of x, with the coordinates that are bound for a stop put exactly on it. */
  double[] point() {
    double[] point = x.clone();
    for (RowProblem.Stop stop : problem.stops) {
      if (isAtKink(stop.row())) {
        point[stop.coordinate()] = stop.value();
      }
    }
    return converged ? ExactKinks.of(problem, point, this::isAtKink) : point;
  }

  private boolean isAtKink(int row) {
    return problem.compliance[row] == 0
        && sides.get(0).slackVanishes(row)
        && sides.get(1).slackVanishes(row);
  }

  double multiplier(int row) {
    return Vectors.clamp(u[row], problem.lower[row], problem.upper[row]);
  }

  private void updateResiduals() {
    Arrays.setAll(z, i -> matrix.dot(i, x) - problem.offset[i]);
  }

  private double largestCoordinate() {
    double largest = Vectors.maxNorm(x);
    return largest > 0 ? largest : 1;
  }

  private void factor() {
    double[] curvatures = problem.compliance.clone();
    for (Side side : sides) {
      for (int i : side.rows) {
        curvatures[i] += side.slack[i] / side.room[i];
      }
    }
    Arrays.setAll(curvatures, i -> 1 / curvatures[i]);
    problem.differentiate(z, u, curvatures);
    double least = LEAST_CURVATURE * productsAfter(0) / z.length;
    Arrays.setAll(curvatures, i -> curvatures[i] + (problem.isExponential(i) ? least : 0));
    Arrays.setAll(scales, i -> Math.sqrt(curvatures[i]));
    qr.factor(scales, damping(curvatures));
  }

  /**
   * Keeps rounding from moving x along directions that no row sees, and the barrier from pushing it
   * far beyond the radius along a ray of minimisers. Neither part moves the minimum.
   */
  private double[] damping(double[] curvatures) {
    double trust = productsAfter(0) / z.length / (radius * radius);
    double[] damping = Vectors.filled(x.length, Math.max(trust, Double.MIN_NORMAL));
    double reach = largestCoordinate();
    double force = Vectors.maxNorm(u);
    matrix.forEachEntry(
        (i, j, entry) -> {
          double slope =
              Math.min(
                  problem.upper[i] - problem.lower[i],
                  force > 0 ? force : Double.POSITIVE_INFINITY);
          double secant = slope / (Math.abs(entry) * reach + Math.abs(z[i]));
          damping[j] += DAMPING * entry * entry * Math.min(curvatures[i], secant);
        });
    return damping;
  }

  /** Finds the Newton step to this product, less a share of the last step's second-order term. */
  private void aimAt(double product, double correction) {
    double[] mismatch = new double[z.length];
    Arrays.setAll(
        mismatch, i -> problem.isExponential(i) ? 0 : z[i] - problem.compliance[i] * u[i]);
    for (Side side : sides) {
      for (int i : side.rows) {
        side.target[i] = product - correction * side.slackStep[i] * side.roomStep(i);
        mismatch[i] -= side.sign * side.target[i] / side.room[i];
      }
    }
    Arrays.fill(xStep, 0);
    for (int i = 0; i < z.length; i++) {
      uStep[i] = scales[i] * mismatch[i];
      matrix.addRow(i, -u[i], xStep);
    }
    qr.solve(uStep, xStep);
    Arrays.setAll(uStep, i -> scales[i] * uStep[i]);
    for (Side side : sides) {
      for (int i : side.rows) {
        side.slackStep[i] =
            (side.target[i] - side.slack[i] * side.roomStep(i)) / side.room[i] - side.slack[i];
      }
    }
  }

  private double productsAfter(double length) {
    return sides.get(0).productsAfter(length) + sides.get(1).productsAfter(length);
  }

  private double longestStep() {
    return Math.min(sides.get(0).longestStep(), sides.get(1).longestStep());
  }

  /** Returns the squared Newton decrement of the rows that have no limits. */
  private double decrement() {
    double sum = 0;
    for (int i = 0; i < z.length; i++) {
      if (!problem.hasLower(i) && !problem.hasUpper(i)) {
        sum += Math.abs(uStep[i] * matrix.dot(i, xStep));
      }
    }
    return sum;
  }

  /** Halves the length until the exponential rows bend at most twice as much as their model. */
  private double withinExponentials(double longest, double gap) {
    double[] moved = new double[z.length];
    double[] slopes = new double[z.length];
    double[] zStep = matrix.times(xStep);
    for (double length = longest; length > 0; length /= 2) {
      Vectors.step(z, length, zStep, moved);
      problem.differentiate(moved, slopes, new double[z.length]);
      double excess = 0;
      for (int i = 0; i < z.length; i++) {
        double change = moved[i] - z[i];
        excess +=
            problem.isExponential(i) ? (slopes[i] - u[i] - 2 * length * uStep[i]) * change : 0;
      }
      if (excess <= gap + rounding()) {
        return length;
      }
    }
    return 0;
  }

  private void move(double length) {
    for (Side side : sides) {
      for (int i : side.rows) {
        side.slack[i] += length * side.slackStep[i];
        side.room[i] += length * side.roomStep(i);
      }
    }
    Vectors.add(length, xStep, x);
    Vectors.add(length, uStep, u);
    updateResiduals();
  }

  /** Returns by how much the rounding of the residuals blurs the value. */
  private double rounding() {
    double sum = 0;
    for (int i = 0; i < z.length; i++) {
      double blur = Vectors.EPSILON * (matrix.absoluteDot(i, x) + Math.abs(problem.offset[i]));
      double range = problem.upper[i] - problem.lower[i];
      boolean kinked = problem.compliance[i] == 0 && Double.isFinite(range);
      sum +=
          blur
              * (kinked
                  ? range
                  : Math.abs(u[i])
                      + (problem.compliance[i] > 0 ? blur / problem.compliance[i] : 0));
    }
    return sum;
  }
}
