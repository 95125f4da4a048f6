package dev.osga.models.fitting.proof;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.osga.models.fitting.problem.HessianCost;
import dev.osga.models.fitting.problem.LinearProblem;
import dev.osga.models.fitting.rows.Point;
import dev.osga.models.fitting.rows.RowLoss;
import dev.osga.models.fitting.rows.RowLoss.Kind;
import dev.osga.models.fitting.rows.Shards;
import dev.osga.models.fitting.rows.Smoothing;
import dev.osga.models.kernel.Kernels;
import dev.osga.models.kernel.Panel;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Levels a linear model's cut by correcting its dual point with one Newton solve.
 *
 * <p>The rows' derivatives u give a cut with the slope {@code sum_i w_i u_i x_i}. Take any {@code M
 * = sum_i m_i x_i x_i^T}. Lowering each {@code w_i u_i} by {@code m_i <x_i, M^-1 r>} takes r off
 * that slope. With {@code lambda^2 = r^T M^-1 r}, no row then changes by more than {@code lambda
 * sqrt(m_i)}. So the correction is never computed: a bound on lambda shows that it exists, stays in
 * the domain of the loss's conjugate, and costs little. There are two choices of m.
 *
 * <ul>
 *   <li>A row's weighted curvature, capped by the square of the room that its u has: the Dikin
 *       ellipsoid of interior-point methods. A smooth loss then pays about {@code lambda^2 / 2}.
 *   <li>The weights alone. This is exact for least squares. A robust loss, whose u may have no
 *       room, pays for the share by which they leave their range. The hinge pays likewise, but
 *       since its u must keep their signs it takes their squares for m.
 * </ul>
 */
public final class DualCorrection {
  /** Separable data and dependent columns have no proof, and each attempt costs a Hessian. */
  private static final int MOST_FAILURES = 5;

  /** The next attempt waits until the squared excess has fallen by a factor in this range. */
  private static final double LEAST_FALL = 4;

  private static final double MOST_FALL = 1e4;

  /**
   * Each call eases that wait by this factor, lest an excess that is all rounding make it endless.
   */
  private static final double EASING = 1.5;

  /**
   * The last steps of a smooth fit are cheap and double the digits of its coefficients, so the
   * proof waits a few of them for a gap of this share of the tolerance.
   */
  private static final double POLISHED = 1e-6;

  private static final int MOST_POLISHING_STEPS = 4;

  /** The share of its room that a kinked row may use; the rest allows for rounding. */
  private static final double KINKED_RADIUS = 0.5;

  /** A dear M is summed over a share of the rows, but over this many for each coordinate. */
  private static final int LEAST_ROWS_PER_UNKNOWN = 3;

  /** The evaluations that M should then cost: about those that the poorer M makes necessary. */
  private static final double SAMPLE_COST = 3;

  private final LinearProblem problem;
  private final RowLoss loss;
  private final double[] sizes;

  /** The coordinates that the loss depends on, as indices into those to be levelled. */
  private final int[] live;

  private final int[] coordinates;
  private final int[] columns;
  private final int[] places;
  private @Nullable InverseNorm gram;
  private boolean dependent;
  private int stride;
  private int failures;
  private int polishingSteps;
  private double awaitedSquare = Double.NaN;

  private DualCorrection(LinearProblem problem, int[] coordinates) {
    this.problem = problem;
    this.coordinates = coordinates;
    loss = problem.format.loss();
    sizes = problem.spreads();
    live = IntStream.range(0, coordinates.length).filter(k -> sizes[coordinates[k]] > 0).toArray();
    int all = problem.format.columns();
    int[] wanted = Arrays.stream(live).map(k -> coordinates[k]).toArray();
    int[] picked = Arrays.stream(wanted).filter(j -> j < all).toArray();
    columns = CorrectionPass.columnsToRead(problem.format, picked);
    boolean most = columns.length == all;
    places = most ? wanted : IntStream.range(0, wanted.length).toArray();
    if (picked.length == 0) {
      // The intercept's M is the sum of the weights.
      gram = InverseNorm.of(new double[] {1}, 1, new int[live.length], problem.rounding());
    }
    double rows = problem.summary.rows();
    double dearness = HessianCost.inEvaluations(problem, rows) / SAMPLE_COST;
    stride =
        most && loss.isSmooth()
            ? (int)
                Math.max(1, Math.min(dearness, rows / LEAST_ROWS_PER_UNKNOWN / coordinates.length))
            : 1;
  }

  /** Returns the correction, or null if these rising coordinates are too many or need none. */
  public static @Nullable DualCorrection of(LinearProblem problem, int[] coordinates) {
    int columns = coordinates.length - (problem.intercept ? 1 : 0);
    if (!HessianCost.isOffered(columns)) {
      return null;
    }
    DualCorrection correction = new DualCorrection(problem, coordinates);
    // The solver can level an intercept alone by blending cuts, which saves it a pass.
    boolean onlyIntercept = correction.gram != null;
    return !onlyIntercept || correction.loss.kind() == Kind.SQUARED ? correction : null;
  }

  /** Returns whether an attempt may yet succeed. */
  public boolean isHopeful() {
    return !dependent && failures < MOST_FAILURES;
  }

  /** Does the work of {@link Surrogate#level}. */
  public double level(Cut cut, double[] excess, double allowed, double[] drift) {
    double[] r = new double[live.length];
    double square = 0;
    for (int k = 0; k < coordinates.length; k++) {
      if (sizes[coordinates[k]] == 0 && excess[k] != 0) {
        return POSITIVE_INFINITY;
      }
    }
    for (int k = 0; k < live.length; k++) {
      int j = coordinates[live[k]];
      r[k] = excess[live[k]];
      square += Math.pow(r[k] / sizes[j], 2);
      if (problem.intercept && j < problem.format.columns()) {
        r[k] += problem.centering.impliedMean(j) * excess[excess.length - 1];
      }
    }
    Attempt attempt = null;
    if (isDue(square, allowed, cut)) {
      attempt = attempt(cut, r, allowed);
      if (!(attempt.shortfall() <= 1)) {
        failures++;
        double fall = LEAST_FALL * attempt.shortfall() * attempt.shortfall();
        awaitedSquare = square / (fall < MOST_FALL ? fall : MOST_FALL);
      }
    } else if (gram != null) {
      attempt = byWeights(cut, r, allowed);
    }
    if (attempt == null || !(attempt.cost() < POSITIVE_INFINITY)) {
      return POSITIVE_INFINITY;
    }
    for (int j = 0; j < drift.length; j++) {
      drift[j] = attempt.drift() * sizes[j];
    }
    return attempt.cost();
  }

  /** Guesses from the diagonal of M, or from the last attempt, whether one would succeed now. */
  private boolean isDue(double square, double allowed, Cut cut) {
    if (failures > 0) {
      awaitedSquare *= EASING;
      return square <= awaitedSquare;
    }
    double rows = problem.summary.rows();
    if (loss.isSmooth()) {
      double share = square * stride / (allowed * cut.curvature());
      return share <= POLISHED || (share <= 1 && ++polishingSteps > MOST_POLISHING_STEPS);
    }
    // About as many rows have room as there are unknowns.
    return square * rows * rows <= live.length;
  }

  private Attempt attempt(Cut cut, double[] r, double allowed) {
    if (loss.kind() == Kind.SQUARED && problem.constantHessian != null) {
      stride = 1;
    }
    Attempt attempt = Attempt.SINGULAR;
    boolean isExact = loss.kind() == Kind.SQUARED && (stride == 1 || gram != null);
    if (loss.kind() != Kind.MAX && !isExact) {
      attempt = byRooms(cut, r, allowed, false);
    }
    if (attempt.shortfall() <= 1) {
      return attempt;
    } else if (stride > 1) {
      // The sample may lack the rows of a rare column.
      if (attempt.shortfall() < LEAST_FALL) {
        return attempt;
      }
      stride = 1;
      return attempt(cut, r, allowed);
    }
    // A first attempt that came too soon is no reason to pay for the other matrix.
    if (failures == 0 && !attempt.isSingular()) {
      return attempt;
    }
    if (gram == null && (loss.isOfResidual() || attempt.isSingular())) {
      gram = factorGram(cut);
      dependent = gram == null;
    }
    Attempt other =
        loss.kind() == Kind.HINGE && !dependent
            ? byRooms(cut, r, allowed, true)
            : byWeights(cut, r, allowed);
    return other.shortfall() < attempt.shortfall() ? other : attempt;
  }

  private Attempt byRooms(Cut cut, double[] r, double allowed, boolean stretches) {
    double price = loss.isExponential() ? 1 : 0.5;
    double radius = loss.isSmooth() ? Math.sqrt(allowed / price) : 1;
    CorrectionPass pass =
        new CorrectionPass(
            problem.format, cut.point(), columns, cut.smoothing(), radius, stretches, stride);
    double[] sums = cut.shards().reduce(pass);
    InverseNorm norm =
        InverseNorm.of(sums, Panel.order(columns.length), places, problem.rounding());
    if (norm == null) {
      return Attempt.SINGULAR;
    }
    double slope = Math.sqrt(sums[pass.scalars() + CorrectionPass.SLOPE_SQUARES]);
    double lambda = norm.of(r, errors(slope));
    double cost =
        loss.isSmooth()
            ? price * lambda * lambda
            : lambda * Math.sqrt(sums[pass.scalars() + CorrectionPass.RESIDUAL_SQUARES]);
    cost +=
        problem.rounding() * slope * cut.scoreSize() + (stretches ? lambda * cut.objective() : 0);
    double crowding = lambda / (loss.isSmooth() ? radius : KINKED_RADIUS);
    return new Attempt(
        crowding <= 1 ? cost : POSITIVE_INFINITY,
        lambda * Math.sqrt(sums[pass.scalars() + CorrectionPass.LARGEST_CURVATURE]),
        Math.max(crowding, Math.sqrt(cost / allowed)));
  }

  private Attempt byWeights(Cut cut, double[] r, double allowed) {
    if (gram == null || !loss.isOfResidual()) {
      return Attempt.SINGULAR;
    }
    if (loss.kind() == Kind.SQUARED) {
      double slope = Math.sqrt(2 * cut.loss());
      double lambda = gram.of(r, errors(slope));
      double cost = lambda * lambda / 2 + problem.rounding() * slope * cut.scoreSize();
      return new Attempt(cost, lambda, Math.sqrt(cost / allowed));
    }
    Kernels.Interval range = loss.interval();
    boolean max = loss.kind() == Kind.MAX;
    double peak = 1 / Math.sqrt(problem.summary.leastShare());
    double slope = max ? peak : Math.max(-range.lower(), range.upper());
    double lambda = gram.of(r, errors(slope));
    // Dual variables beyond their range by this share overstate any loss by at most that share.
    double share = max ? lambda : lambda * peak / Math.min(-range.lower(), range.upper());
    double cost =
        share * (cut.loss() + cut.objective()) + problem.rounding() * slope * cut.scoreSize();
    cost += loss.isSmooth() ? lambda * lambda / 2 : 0;
    return new Attempt(cost, lambda, cost / allowed);
  }

  private @Nullable InverseNorm factorGram(Cut cut) {
    CorrectionPass pass = CorrectionPass.ofWeights(problem.format, cut.point(), columns);
    double[] known = columns.length == problem.format.columns() ? problem.constantHessian : null;
    double[] square = known != null ? known : cut.shards().reduce(pass);
    return InverseNorm.of(square, Panel.order(columns.length), places, problem.rounding());
  }

  /** Returns the rounding in the slopes, given the root mean square of the rows' derivatives. */
  private double[] errors(double slope) {
    return Arrays.stream(live)
        .mapToDouble(k -> problem.rounding() * slope * problem.storedSize(coordinates[k]))
        .toArray();
  }

  /**
   * The evaluation whose cut is to be levelled.
   *
   * @param loss the true loss at the point
   * @param objective that plus the penalty, which the loss at a minimiser cannot exceed
   * @param curvature a rough mean second derivative of the rows' losses
   * @param scoreSize the size of the terms in a score
   */
  public record Cut(
      Shards shards,
      Point point,
      Smoothing smoothing,
      double loss,
      double objective,
      double curvature,
      double scoreSize) {}

  /**
   * The outcome of one choice of M.
   *
   * @param drift the change in the slope along any other column, for each unit of its size
   * @param shortfall about the factor by which the excess is too large
   */
  private record Attempt(double cost, double drift, double shortfall) {
    static final Attempt SINGULAR = new Attempt(POSITIVE_INFINITY, 0, POSITIVE_INFINITY);

    boolean isSingular() {
      return shortfall == POSITIVE_INFINITY;
    }
  }
}
