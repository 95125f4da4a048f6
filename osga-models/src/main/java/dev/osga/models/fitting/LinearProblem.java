package dev.osga.models.fitting;

import static com.google.common.base.Preconditions.checkArgument;

import dev.osga.Domain;
import dev.osga.Domains;
import dev.osga.Osga;
import dev.osga.Penalty;
import dev.osga.Result;
import dev.osga.spi.StructuredObjective;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The mean loss of a linear model on some rows, ready to be minimised. For one thread. */
public final class LinearProblem {
  final Shards shards;
  final Census census;
  final Moments moments;
  final Centering centering;
  final Frame frame;
  final boolean intercept;

  /** The squared loss's Hessian, which is the same at every point and for every penalty. */
  double @Nullable [] constantHessian;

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
    this.census = new Census(shards, columns, loss, intercept);
    this.moments = new Moments(shards, columns, loss, census);
    boolean centered = center && intercept;
    this.centering = new Centering(moments, census.denseRows() > 0, intercept, centered);
    this.bestConstant = intercept ? bestConstant(loss) : 0;
    this.scoreShift = centered && loss.isOfResidual() ? bestConstant : 0;
    double targetShift = loss.isClassifier() ? census.highest() : scoreShift;
    this.frame = new Frame(loss, columns, centering.stored, targetShift, 1 / census.weight());
  }

  /** Returns a classifier's smaller and larger label, and for other losses none. */
  public double[] labels() {
    return frame.loss().isClassifier()
        ? new double[] {census.lowest(), census.highest()}
        : new double[0];
  }

  /** Returns the loss plus a penalty on the coefficients, in this problem's variables. */
  public StructuredObjective objective(Penalty penalty) {
    return new LinearObjective(this, penalty.onFirst(frame.columns()));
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
    Result result = solver.copy().domain(whole).build().minimize(objective(penalty), x);
    double[] point = result.point();
    if (intercept) {
      point[columns] += scoreShift - centering.interceptShift(point);
    }
    return new ModelResult(result, point);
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
    if (intercept) {
      if (frame.loss().kind() == RowLoss.Kind.POISSON && Arrays.stream(w).anyMatch(v -> v != 0)) {
        // The domain forces coefficients on us, whose scores could overflow.
        Extremes extremes = new Extremes(frame, locate(x, new Point(columns)));
        x[columns] = -shards.reduce(extremes)[Extremes.LARGEST_SCORE];
      }
      x[columns] += bestConstant - scoreShift;
    }
    return x;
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
