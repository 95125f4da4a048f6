package dev.osga.models.fitting;

import static com.google.common.base.Preconditions.checkArgument;

import dev.osga.Domain;
import dev.osga.Domains;
import dev.osga.Osga;
import dev.osga.Penalty;
import dev.osga.Result;
import dev.osga.spi.StructuredObjective;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The mean loss of a linear model on some rows, ready to be minimised. For one thread. */
public final class LinearProblem {
  /** A Newton step lowers an exponent by about 1, so a start above this is worth mending. */
  private static final double STEEP_SCORE = 30;

  private static final int TAMING_EVALUATIONS = 500;

  final Shards shards;
  final Census census;
  final Moments moments;
  final Centering centering;
  final Frame frame;
  final boolean intercept;

  /** The squared loss's Hessian, which is the same at every point and for every penalty. */
  double @Nullable [] constantHessian;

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
    this.census = new Census(shards, columns);
    census.check(loss, intercept);
    this.moments = new Moments(shards, columns, loss, census);
    this.centered = center && intercept;
    this.centering = new Centering(moments, census.denseRows() > 0, intercept, centered);
    this.bestConstant = intercept ? bestConstant(loss) : 0;
    this.scoreShift = centered && loss.isOfResidual() ? bestConstant : 0;
    double targetShift = loss.isClassifier() ? census.highest() : scoreShift;
    this.frame = new Frame(loss, columns, centering.stored, targetShift, 1 / census.weight());
  }

  /** Creates a part of a problem, whose variables mean what they do in the whole. */
  private LinearProblem(LinearProblem whole, Shards shards, Census census, int[] columns) {
    this.shards = shards;
    this.intercept = whole.intercept;
    this.census = census;
    this.moments = new Moments(whole.moments, columns);
    this.centered = whole.centered;
    this.centering = new Centering(moments, whole.census.denseRows() > 0, intercept, centered);
    this.bestConstant = whole.bestConstant;
    this.scoreShift = whole.scoreShift;
    this.frame =
        new Frame(
            whole.frame.loss(),
            columns.length,
            centering.stored,
            whole.frame.targetShift(),
            1 / census.weight());
  }

  /** Returns the problem on a sample of its rows, or null if they weigh nothing. */
  @Nullable LinearProblem onRows(Shards sample) {
    Census counted = new Census(sample, frame.columns());
    return Double.isFinite(1 / counted.weight())
        ? new LinearProblem(this, sample, counted, IntStream.range(0, frame.columns()).toArray())
        : null;
  }

  /** Returns the problem on a copy of these columns of its rows, which are dense. */
  LinearProblem onColumns(LocalShards rows, int[] columns) {
    return new LinearProblem(this, rows.selectColumns(columns), census, columns);
  }

  /** Returns the rows if they are dense and in this JVM, and otherwise null. */
  @Nullable LocalShards denseRows() {
    return shards instanceof LocalShards local && census.denseRows() == census.rows()
        ? local
        : null;
  }

  /** Returns a classifier's smaller and larger label, and for other losses none. */
  public double[] labels() {
    return frame.loss().isClassifier()
        ? new double[] {census.lowest(), census.highest()}
        : new double[0];
  }

  /** Returns the loss plus a penalty on the coefficients, in this problem's variables. */
  public StructuredObjective objective(Penalty penalty) {
    return new LinearObjective(this, penalty.onFirst(frame.columns()), null);
  }

  /** Minimises in this problem's variables, over a domain of them all. */
  Result minimize(Osga.Builder solver, Penalty penalty, Domain whole, double[] start) {
    LinearObjective objective = new LinearObjective(this, penalty.onFirst(frame.columns()), whole);
    return solver.copy().domain(whole).build().minimize(objective, start);
  }

  /**
   * Minimises the loss plus the penalty. The start and the result's point are in the user's
   * variables: the coefficients, then the intercept if there is one.
   *
   * @param domain the domain of the coefficients
   * @param start null for the best constant prediction
   */
  public Result solve(
      Osga.Builder solver, Penalty penalty, Domain domain, double @Nullable [] start) {
    int columns = frame.columns();
    double[] x = start == null ? coldStart(domain) : warmStart(start);
    Domain whole = intercept ? Domains.withFree(domain, 1) : domain;
    Result result = minimize(solver, penalty, whole, x);
    double[] point = result.point();
    boolean endless = Recession.follows(this, penalty, whole, result);
    if (intercept) {
      point[columns] += scoreShift - centering.interceptShift(point);
    }
    return new ModelResult(result, point, endless);
  }

  int dimension() {
    return frame.columns() + (intercept ? 1 : 0);
  }

  void checkLength(double[] x) {
    checkArgument(
        x.length == dimension(),
        "the point has %s entries, but the model has %s coefficients and %s intercept",
        x.length,
        frame.columns(),
        intercept ? "an" : "no");
  }

  /** Returns the diagonal of the Hessian if every row's loss had this second derivative. */
  double[] diagonal(double curvature) {
    double[] diagonal = new double[dimension()];
    for (int j = 0; j < diagonal.length; j++) {
      double square = 1;
      if (j < frame.columns()) {
        double mean = centering.remainingMean(moments, j);
        square = moments.variances[j] + mean * mean;
      }
      diagonal[j] =
          square == 0 ? 0 : Math.min(Math.max(curvature * square, Double.MIN_NORMAL), 0x1p1000);
    }
    return diagonal;
  }

  /** Returns the typical summed size of the terms in a score at x, which sets its rounding. */
  double scoreSize(double[] x) {
    double size = intercept ? Math.abs(x[frame.columns()]) : 0;
    for (int j = 0; j < frame.columns(); j++) {
      if (x[j] != 0) {
        double mean = moments.means[j] - frame.center().get(j);
        size += Math.abs(x[j]) * Math.sqrt(moments.variances[j] + mean * mean);
      }
    }
    return size;
  }

  Point locate(double[] x, Point point) {
    return point.moveTo(x, centering.offset(x));
  }

  private double[] warmStart(double[] start) {
    checkLength(start);
    double[] x = start.clone();
    if (intercept) {
      x[frame.columns()] += centering.interceptShift(x) - scoreShift;
    }
    return x;
  }

  private double[] coldStart(Domain domain) {
    int columns = frame.columns();
    double[] w = new double[columns];
    domain.region(columns).project(w);
    double[] x = Arrays.copyOf(w, dimension());
    if (frame.loss().kind() == RowLoss.Kind.POISSON && Arrays.stream(w).anyMatch(v -> v != 0)) {
      x = tamed(x, intercept ? Domains.withFree(domain, 1) : domain);
    }
    if (intercept) {
      x[columns] += bestConstant - scoreShift;
    }
    return x;
  }

  /** Lowers the scores of a start that the domain forces on us, whose exp could overflow. */
  private double[] tamed(double[] start, Domain domain) {
    double[] x = start;
    double largest = largestScore(x);
    if (largest > STEEP_SCORE) {
      x = new Misfit(this).minimize(domain, start, TAMING_EVALUATIONS);
      largest = largestScore(x);
    }
    if (intercept) {
      x[frame.columns()] -= largest;
    }
    checkArgument(
        intercept || Double.isFinite(Math.exp(largest)),
        "the domain forces scores of about %s, whose exp overflows; rescale the columns, widen the"
            + " domain or fit an intercept",
        largest);
    return x;
  }

  private double largestScore(double[] x) {
    Point point = locate(x, new Point(frame.columns()));
    return shards.reduce(new Extremes(frame, point))[Extremes.LARGEST_SCORE];
  }

  private double bestConstant(RowLoss loss) {
    double mean = moments.targetMean;
    return switch (loss.kind()) {
      case SQUARED, SQUARED_HINGE -> mean;
      case ABSOLUTE, HUBER -> TargetQuantile.find(shards, census, 0.5);
      case QUANTILE -> TargetQuantile.find(shards, census, loss.parameter());
      case MAX -> 0.5 * census.lowest() + 0.5 * census.highest();
      case LOGISTIC -> Math.log(share(mean) / share(-mean));
      case HINGE -> Math.signum(mean);
      case POISSON -> Math.log(mean);
    };
  }

  /** Returns the share of the label +1, given the mean of +1s and -1s. */
  static double share(double mean) {
    return Math.max(0.5 * (1 + mean), Math.ulp(1.0));
  }
}
