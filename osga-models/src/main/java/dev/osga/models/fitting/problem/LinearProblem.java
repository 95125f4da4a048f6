package dev.osga.models.fitting.problem;

import static com.google.common.base.Preconditions.checkArgument;

import dev.osga.internal.Vectors;
import dev.osga.models.fitting.rows.LocalShards;
import dev.osga.models.fitting.rows.Point;
import dev.osga.models.fitting.rows.RowFormat;
import dev.osga.models.fitting.rows.RowLoss;
import dev.osga.models.fitting.rows.Shards;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The mean loss of a linear model on some rows, ready to be minimised. For one thread. */
public final class LinearProblem {
  /** Generous for the score, loss and product that make one term of a sum. */
  private static final int ROUNDINGS_PER_TERM = 32;

  /** Even with eight rows in each, these blocks give a median to within a factor of 2 or so. */
  private static final int SAMPLED_BLOCKS = 6;

  public final Shards shards;
  public final RowSummary summary;
  public final Moments moments;
  public final Centering centering;
  public final RowFormat format;
  public final boolean intercept;

  /** The squared loss's Hessian, which is the same at every point and for every penalty. */
  public double @Nullable [] constantHessian;

  /** If given, the loss is lowered by a constant and summed as a change from an anchor. */
  public final @Nullable Tangent tangent;

  private final boolean centered;
  private final double bestConstant;
  private final double scoreShift;

  /**
   * Surveys the rows in a few passes. The caller still closes them.
   *
   * @param center whether to precondition; if not, the objective is in the user's own variables
   * @throws IllegalArgumentException if the targets or weights do not suit the loss
   */
  public LinearProblem(
      Shards shards, int columns, RowLoss loss, boolean intercept, boolean center) {
    this.shards = shards;
    this.intercept = intercept;
    this.summary = new RowSummary(shards, columns, loss);
    summary.check(loss, intercept);
    this.moments = new Moments(shards, columns, loss, summary);
    this.centered = center && intercept;
    this.centering = new Centering(moments, summary.denseRows() > 0, intercept, centered);
    this.bestConstant = intercept ? bestConstant(loss) : 0;
    this.scoreShift = centered && loss.isOfResidual() ? bestConstant : 0;
    double targetShift = loss.isClassifier() ? summary.highest() : scoreShift;
    this.format = new RowFormat(loss, columns, centering.stored, targetShift, 1 / summary.weight());
    this.tangent = null;
  }

  /** Creates a part of a problem, whose variables mean what they do in the whole. */
  private LinearProblem(LinearProblem whole, Shards shards, RowSummary summary, int[] columns) {
    this.shards = shards;
    this.intercept = whole.intercept;
    this.summary = summary;
    this.moments = new Moments(whole.moments, columns);
    this.centered = whole.centered;
    this.centering = new Centering(moments, whole.summary.denseRows() > 0, intercept, centered);
    this.bestConstant = whole.bestConstant;
    this.scoreShift = whole.scoreShift;
    this.format =
        new RowFormat(
            whole.format.loss(),
            columns.length,
            centering.stored,
            whole.format.targetShift(),
            1 / summary.weight());
    this.tangent = null;
  }

  private LinearProblem(LinearProblem plain, RowFormat anchored, Tangent tangent) {
    this.shards = plain.shards;
    this.intercept = plain.intercept;
    this.summary = plain.summary;
    this.moments = plain.moments;
    this.centered = plain.centered;
    this.centering = plain.centering;
    this.bestConstant = plain.bestConstant;
    this.scoreShift = plain.scoreShift;
    this.constantHessian = plain.constantHessian;
    this.format = anchored;
    this.tangent = tangent;
  }

  /**
   * Returns the problem less a constant, in a form that is accurate near an anchor.
   *
   * @param origin what the new problem's variables are measured from
   * @param loss the loss at the anchor
   * @param height the loss that the new problem has there
   * @param residualSize that of a typical row
   */
  public LinearProblem about(
      double[] anchor, double[] origin, double loss, double height, double residualSize) {
    RowFormat anchored = format.about(locate(anchor));
    double[] start = Vectors.difference(anchor, origin);
    return new LinearProblem(
        this, anchored, new Tangent(shards, anchored, start, loss, height, residualSize));
  }

  /** Returns the constant by which the loss is lowered. */
  public double dropped() {
    return tangent == null ? 0 : tangent.dropped();
  }

  /** Returns the problem on a sample of its rows, or null if they weigh nothing. */
  public @Nullable LinearProblem onRows(Shards sample) {
    RowSummary counted = new RowSummary(sample, format.columns(), format.loss());
    return Double.isFinite(1 / counted.weight())
        ? new LinearProblem(this, sample, counted, IntStream.range(0, format.columns()).toArray())
        : null;
  }

  /** Returns the problem on a copy of these columns of its rows, which are dense. */
  public LinearProblem onColumns(LocalShards rows, int[] columns) {
    return new LinearProblem(this, rows.selectColumns(columns), summary, columns);
  }

  /** Returns about this many blocks from all over, or all rows unless that would save much. */
  public Shards glance(int blocks) {
    return shards instanceof LocalShards local && local.blocks() > 2 * blocks
        ? local.sample(blocks, 0.5)
        : shards;
  }

  /** Returns about the median of the residuals that are not 0, or {@code +Infinity}. */
  public double medianResidual(Point point) {
    return GroupPass.medianResidual(glance(SAMPLED_BLOCKS).reduce(new GroupPass(format, point)));
  }

  /** Returns the rows if they are dense, in this JVM and under the plain loss, or null. */
  public @Nullable LocalShards denseRows() {
    return shards instanceof LocalShards local
            && summary.denseRows() == summary.rows()
            && tangent == null
        ? local
        : null;
  }

  public int dimension() {
    return format.columns() + (intercept ? 1 : 0);
  }

  public void checkLength(double[] x) {
    checkArgument(
        x.length == dimension(),
        "the point has %s entries, but the model has %s coefficients and %s intercept",
        x.length,
        format.columns(),
        intercept ? "an" : "no");
  }

  /** Returns the diagonal of the Hessian if every row's loss had this second derivative. */
  public double[] diagonal(double curvature) {
    double[] diagonal = new double[dimension()];
    for (int j = 0; j < diagonal.length; j++) {
      double square = 1;
      if (j < format.columns()) {
        double mean = centering.remainingMean(moments, j);
        square = moments.variances[j] + mean * mean;
      }
      diagonal[j] =
          square == 0 ? 0 : Math.min(Math.max(curvature * square, Double.MIN_NORMAL), 0x1p1000);
    }
    return diagonal;
  }

  /** Returns the root mean square of each column as the solver sees it, then 1 for an intercept. */
  public double[] spreads() {
    return Arrays.stream(diagonal(1)).map(Math::sqrt).toArray();
  }

  /** Returns the typical summed size of the terms in a score at x, which sets its rounding. */
  public double scoreSize(double[] point) {
    double[] x = measured(point);
    double size = intercept ? Math.abs(x[format.columns()]) : 0;
    for (int j = 0; j < format.columns(); j++) {
      if (x[j] != 0) {
        size += Math.abs(x[j]) * storedSize(j);
      }
    }
    return size;
  }

  /** Returns the root mean square of a column as the passes read it, or 1 for the intercept. */
  public double storedSize(int j) {
    if (j == format.columns()) {
      return 1;
    }
    double mean = moments.means[j] - format.center().get(j);
    return Math.sqrt(moments.variances[j] + mean * mean);
  }

  /**
   * Returns the allowance for rounding in a sum over the rows, as a share of the summed sizes of
   * its terms. Errors of either sign grow like the root of their number.
   */
  public double rounding() {
    return (ROUNDINGS_PER_TERM + Math.sqrt(summary.rows())) * Math.ulp(1.0);
  }

  /** Returns a new point at x. */
  public Point locate(double[] x) {
    return locate(x, new Point(format.columns()));
  }

  /** Moves the point to x, and returns it. */
  public Point locate(double[] x, Point point) {
    double[] measured = measured(x);
    return point.moveTo(measured, centering.offset(measured));
  }

  /** Returns whether the point is at x. */
  public boolean isAt(double[] x, Point point) {
    double[] measured = measured(x);
    return point.is(measured, centering.offset(measured));
  }

  private double[] measured(double[] x) {
    return tangent == null ? x : tangent.step(x);
  }

  /** Returns a copy of a point of the user's, in this problem's variables. */
  public double[] fromUser(double[] point) {
    checkLength(point);
    double[] x = point.clone();
    if (intercept) {
      x[format.columns()] += centering.interceptShift(x) - scoreShift;
    }
    return x;
  }

  /** Returns the most by which {@link #fromUser} lengthens a distance. */
  public double stretch() {
    return 1 + (intercept ? centering.meansNorm() : 0);
  }

  /** Undoes {@link #fromUser}. */
  public double[] toUser(double[] x) {
    double[] point = x.clone();
    if (intercept) {
      point[format.columns()] += scoreShift - centering.interceptShift(x);
    }
    return point;
  }

  /** Returns the intercept that fits best if all coefficients are 0. */
  public double constantFit() {
    return bestConstant - scoreShift;
  }

  /** Returns the best intercept for coefficients of 0, or beside offsets a good one. */
  private double bestConstant(RowLoss loss) {
    double mean = moments.targetMean;
    return switch (loss.kind()) {
      case SQUARED -> mean;
      case SQUARED_HINGE -> mean - summary.meanOffset();
      case ABSOLUTE, HUBER -> TargetQuantile.find(shards, loss, summary, 0.5);
      case QUANTILE -> TargetQuantile.find(shards, loss, summary, loss.parameter());
      case MAX -> 0.5 * summary.lowest() + 0.5 * summary.highest();
      case LOGISTIC -> Math.log(share(mean) / share(-mean)) - summary.meanOffset();
      case BINOMIAL ->
          Math.log(Math.max(mean, Double.MIN_NORMAL) / Math.max(1 - mean, Math.ulp(1.0)))
              - summary.meanOffset();
      case HINGE -> Math.signum(mean) - summary.meanOffset();
      case POISSON ->
          Math.log(mean) - (summary.hasOffsets() ? MeanExposure.log(shards, summary) : 0);
    };
  }

  /** Returns the share of the label +1, given the mean of +1s and -1s. */
  public static double share(double mean) {
    return Math.max(0.5 * (1 + mean), Math.ulp(1.0));
  }
}
