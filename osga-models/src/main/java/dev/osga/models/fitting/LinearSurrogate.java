package dev.osga.models.fitting;

import dev.osga.models.fitting.RowLoss.Kind;
import dev.osga.spi.Surrogate;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Turns the sums of passes over the shards into what the solver asks of a loss. */
final class LinearSurrogate implements Surrogate {
  private final LinearProblem problem;
  private final Frame frame;
  private final Shards shards;
  private final Point point;
  private final BarrierControl barriers;
  private final WidthControl widths;
  private final @Nullable Shortcut shortcut;
  private @Nullable AveragedHessian averaged;
  private double width;

  /** A recentring at {@link #point} that waits to share the next evaluation's pass. */
  private @Nullable Smoothing pending;

  private double value;
  private double exact;
  private double cut;
  private double curvedRows;
  private boolean recedes;

  /** Creates a surrogate whose {@link #close} closes the shards. */
  LinearSurrogate(LinearProblem problem, Shards shards, double width) {
    this(problem, shards, width, null);
  }

  LinearSurrogate(LinearProblem problem, Shards shards, Pilot pilot) {
    this(problem, shards, pilot.width(), pilot);
    this.averaged = new AveragedHessian(problem, pilot);
    widths.trustFirstWidth();
    barriers.startFrom(pilot);
  }

  LinearSurrogate(LinearProblem problem, Shards shards, double width, @Nullable Shortcut shortcut) {
    this.shortcut = shortcut;
    this.problem = problem;
    this.frame = problem.frame;
    this.shards = shards;
    this.point = new Point(frame.columns());
    this.widths = new WidthControl(problem, width);
    this.width = width;
    this.barriers = new BarrierControl(problem);
    this.curvedRows = problem.census.rows();
  }

  @Override
  public double evaluate(double[] x, double[] gradient) {
    double[] covariances = problem.moments.covariances;
    if (covariances != null && problem.locate(x, point).isConstant()) {
      evaluateAtConstant(x, covariances, gradient);
      return value;
    }
    if (averaged != null && pending == null && averaged.wearsOut()) {
      averaged = null;
    }
    double[] sums = sweep(x, true);
    problem.centering.gradient(sums, sums[Evaluation.scalars(frame) + Evaluation.SLOPE], gradient);
    barriers.observe(x, gradient);
    if (isSmoothed()) {
      widths.observe(x, exact, value);
    }
    return value;
  }

  /** Takes the gradient from the moments, so that a cold start reads no features. */
  private void evaluateAtConstant(double[] x, double[] covariances, double[] gradient) {
    double slope = sweep(x, false)[Evaluation.scalars(frame) + Evaluation.SLOPE];
    for (int j = 0; j < covariances.length; j++) {
      double mean = problem.centering.remainingMean(problem.moments, j);
      gradient[j] = slope * mean + frame.loss().slopeInTarget() * covariances[j];
    }
    if (problem.intercept) {
      gradient[frame.columns()] = slope;
    }
  }

  /** Evaluates at x and returns the sums of the {@link Evaluation}. */
  double[] sweep(double[] x, boolean withGradient) {
    double offset = problem.centering.offset(x);
    if (pending != null && (frame.loss().kind() == Kind.MAX || !point.is(x, offset))) {
      applyPending();
    }
    Smoothing smoothing = Smoothing.at(shards, frame, point.moveTo(x, offset), width);
    double[] sums = shards.reduce(new Evaluation(frame, point, pending, smoothing, withGradient));
    pending = null;
    int scalars = Evaluation.scalars(frame);
    BallCut ball = smoothing.ball();
    value = sums[scalars + Evaluation.VALUE];
    exact = ball != null ? ball.largest() : sums[scalars + Evaluation.EXACT];
    cut = sums[scalars + Evaluation.CUT];
    curvedRows = sums[scalars + Evaluation.CURVED_ROWS];
    recedes = sums[scalars + Evaluation.HELD_BACK] == 0;
    if (!Double.isFinite(value) || !Double.isFinite(exact)) {
      // The data are finite, so this is an overflow, perhaps of two terms that then gave NaN.
      value = Double.POSITIVE_INFINITY;
      exact = Double.POSITIVE_INFINITY;
      recedes = false;
    }
    return sums;
  }

  @Override
  public boolean isSmoothed() {
    return !frame.loss().isSmooth();
  }

  @Override
  public double exactValue() {
    return exact;
  }

  @Override
  public double cutValue() {
    return cut;
  }

  @Override
  public void recenter(double[] x, double sharpening) {
    applyPending();
    pending = Smoothing.at(shards, frame, problem.locate(x, point), width);
    barriers.forget();
    width = Math.max(widths.next(width, sharpening), RowLoss.NO_WIDTH);
  }

  @Override
  public double @Nullable [] shortcut(
      double[] x, double[] slope, double[] step, Duration timeLeft) {
    return shortcut == null ? null : shortcut.find(x, slope, step, timeLeft);
  }

  @Override
  public double floor() {
    double floor = problem.moments.floor;
    if (frame.loss().kind() != Kind.POISSON || problem.census.highest() == 0) {
      return floor;
    }
    // Each term y (1 - log y) is at most 1, which bounds the sum of their sizes.
    double size = Math.abs(floor) + 2 * Math.min(1, Math.sqrt(problem.moments.targetMean) * 2);
    return floor - (problem.census.rows() + 4) * Math.ulp(size);
  }

  @Override
  public double[] diagonal() {
    return problem.diagonal(typicalCurvature());
  }

  @Override
  public double hessianCost() {
    return averaged != null
        ? averaged.cost()
        : HessianCost.inEvaluations(problem, curvedRows + barriers.rows());
  }

  @Override
  public void hessian(double[] x, double[][] hessian) {
    applyPending();
    double[] square = problem.constantHessian;
    if (averaged != null) {
      square = averaged.square(problem.locate(x, point), shards);
    }
    if (square == null) {
      problem.locate(x, point);
      Smoothing smoothing = Smoothing.at(shards, frame, point, width);
      Curvature pass = new Curvature(frame, point, smoothing.curvatures(barriers.next(width)));
      square = pass.sum(shards);
      barriers.count(pass.curvedRows(square) - curvedRows);
      if (frame.loss().kind() == Kind.SQUARED) {
        problem.constantHessian = square.clone();
      }
    }
    problem.centering.hessian(square, hessian);
  }

  @Override
  public boolean recedes() {
    return recedes;
  }

  @Override
  public void close() {
    shards.close();
  }

  private void applyPending() {
    if (pending != null) {
      shards.reduce(new Evaluation(frame, point, pending, null, false));
      pending = null;
    }
  }

  /** Returns roughly the mean second derivative of a row's loss at the best constant. */
  private double typicalCurvature() {
    double mean = problem.intercept ? problem.moments.targetMean : 0;
    return switch (frame.loss().kind()) {
      case SQUARED -> 1;
      case SQUARED_HINGE -> 2;
      case HUBER -> Math.min(1, frame.loss().parameter() / problem.moments.targetDeviation);
      case LOGISTIC -> LinearProblem.share(mean) * LinearProblem.share(-mean);
      case POISSON -> problem.intercept ? mean : 1;
      case ABSOLUTE, QUANTILE, HINGE -> 0.5 / width;
      case MAX -> Math.min(2.0 * problem.dimension(), problem.census.rows()) / width;
    };
  }
}
