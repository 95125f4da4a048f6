package dev.osga.models.fitting;

import dev.osga.Penalty;
import dev.osga.models.fitting.problem.HessianCost;
import dev.osga.models.fitting.problem.LinearProblem;
import dev.osga.models.fitting.proof.DualCorrection;
import dev.osga.models.fitting.rows.GradientPass;
import dev.osga.models.fitting.rows.HessianPass;
import dev.osga.models.fitting.rows.L1BallThreshold;
import dev.osga.models.fitting.rows.Point;
import dev.osga.models.fitting.rows.RowFormat;
import dev.osga.models.fitting.rows.RowLoss;
import dev.osga.models.fitting.rows.RowLoss.Kind;
import dev.osga.models.fitting.rows.Shards;
import dev.osga.models.fitting.rows.Smoothing;
import dev.osga.models.fitting.shortcuts.Shortcut;
import dev.osga.models.fitting.shortcuts.StandInHessian;
import dev.osga.spi.Surrogate;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Turns the sums of passes over the shards into what the solver asks of a loss. */
final class LinearSurrogate implements Surrogate {
  /**
   * Where all scores are in the hundreds a likelihood is straight, and its Newton step of 1e200 is
   * more than a line search can shorten. This share of the usual curvature keeps it within reach.
   */
  private static final double LEAST_CURVATURE = 1e-20;

  private final LinearProblem problem;
  private final Penalty penalty;
  private final RowFormat format;
  private final Shards shards;
  private final Point point;
  private final BarrierControl barriers;
  private final WidthControl widths;
  private final @Nullable Shortcut shortcut;
  private @Nullable StandInHessian standIn;
  private @Nullable DualCorrection correction;
  private boolean askedToLevel;
  private double width;

  /** A recentring at {@link #point} that waits to share the next evaluation's pass. */
  private @Nullable Smoothing pending;

  private @Nullable Smoothing smoothing;
  private double value;
  private double exact;
  private double cut;
  private double curvedRows;
  private boolean recedes;

  /** Creates a surrogate whose {@link #close} closes the shards. */
  LinearSurrogate(LinearProblem problem, Shards shards, double width) {
    this(problem, Penalty.none(), shards, width, null, null);
  }

  /** Creates one that also offers a shortcut, and a Hessian to begin with, if they are given. */
  LinearSurrogate(
      LinearProblem problem,
      Penalty penalty,
      Shards shards,
      double width,
      @Nullable Shortcut shortcut,
      @Nullable StandInHessian standIn) {
    this.standIn = standIn;
    this.shortcut = shortcut;
    this.penalty = penalty;
    this.problem = problem;
    this.format = problem.format;
    this.shards = shards;
    this.point = new Point(format.columns());
    this.widths = new WidthControl(problem, width);
    this.width = width;
    this.barriers = new BarrierControl(problem);
    this.curvedRows = problem.summary.rows();
  }

  @Override
  public double evaluate(double[] x, double[] gradient) {
    double[] covariances = problem.moments.covariances;
    if (covariances != null && problem.tangent == null && problem.locate(x, point).isConstant()) {
      evaluateAtConstant(x, covariances, gradient);
      return value;
    }
    if (standIn != null && pending == null && standIn.wearsOut()) {
      standIn = null;
    }
    double[] sums = sweep(x, true);
    problem.centering.gradient(
        sums, sums[GradientPass.scalars(format) + GradientPass.SLOPE], gradient);
    barriers.observe(x, gradient);
    if (shortcut != null) {
      shortcut.observe(gradient);
    }
    if (isSmoothed()) {
      widths.observe(x, Math.abs(exact), exact - value);
    }
    return value;
  }

  /** Takes the gradient from the moments, so that a cold start reads no features. */
  private void evaluateAtConstant(double[] x, double[] covariances, double[] gradient) {
    double slope = sweep(x, false)[GradientPass.scalars(format) + GradientPass.SLOPE];
    for (int j = 0; j < covariances.length; j++) {
      double mean = problem.centering.remainingMean(problem.moments, j);
      gradient[j] = slope * mean + format.loss().slopeInTarget() * covariances[j];
    }
    if (problem.intercept) {
      gradient[format.columns()] = slope;
    }
  }

  /** Evaluates at x and returns the sums of the {@link GradientPass}. */
  double[] sweep(double[] x, boolean withGradient) {
    if (pending != null && (format.loss().kind() == Kind.MAX || !problem.isAt(x, point))) {
      applyPending();
    }
    smoothing = Smoothing.at(shards, format, problem.locate(x, point), width);
    double[] sums =
        shards.reduce(new GradientPass(format, point, pending, smoothing, withGradient));
    pending = null;
    if (problem.tangent != null) {
      problem.tangent.addTo(sums, point);
    }
    int scalars = GradientPass.scalars(format);
    L1BallThreshold ball = smoothing.ball();
    value = sums[scalars + GradientPass.VALUE];
    exact = ball != null ? ball.largest() : sums[scalars + GradientPass.EXACT];
    cut = sums[scalars + GradientPass.CUT];
    curvedRows = sums[scalars + GradientPass.CURVED_ROWS];
    recedes = sums[scalars + GradientPass.HELD_BACK] == 0 && problem.tangent == null;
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
    return !format.loss().isSmooth();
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
    pending = Smoothing.at(shards, format, problem.locate(x, point), width);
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
    return plainFloor() - problem.dropped() - problem.rounding() * Math.abs(problem.dropped());
  }

  private double plainFloor() {
    double floor = problem.moments.floor;
    if (!format.loss().isExponential()
        || format.loss().isClassifier()
        || problem.summary.highest() == 0) {
      return floor;
    }
    // Each positive term is at most 1, which bounds the sum of their sizes.
    double size = Math.abs(floor) + 2 * Math.min(1, Math.sqrt(problem.moments.targetMean) * 2);
    return floor - (problem.summary.rows() + 4) * Math.ulp(size);
  }

  @Override
  public boolean canLevel(int[] coordinates) {
    if (!askedToLevel) {
      askedToLevel = true;
      correction = DualCorrection.of(problem, coordinates);
    }
    return correction != null && correction.isHopeful();
  }

  @Override
  public double level(
      double[] x, int[] coordinates, double[] excess, double allowed, double[] drift) {
    if (correction == null || smoothing == null || pending != null) {
      return Double.POSITIVE_INFINITY;
    }
    double loss = exact + problem.dropped();
    DualCorrection.Cut last =
        new DualCorrection.Cut(
            shards,
            problem.locate(x, point),
            smoothing,
            loss,
            loss + penalty.value(x),
            typicalCurvature(),
            problem.scoreSize(x));
    return correction.level(last, excess, allowed, drift);
  }

  @Override
  public double[] diagonal() {
    return problem.diagonal(typicalCurvature());
  }

  @Override
  public double hessianCost() {
    return standIn != null
        ? standIn.cost()
        : HessianCost.inEvaluations(problem, curvedRows + barriers.rows());
  }

  @Override
  public void hessian(double[] x, double[][] hessian) {
    applyPending();
    double[] square = problem.constantHessian;
    if (standIn != null) {
      square = standIn.square(problem.locate(x, point), shards);
    }
    if (square == null) {
      problem.locate(x, point);
      HessianPass pass =
          Smoothing.at(shards, format, point, width).hessian(format, point, barriers.next(width));
      square = pass.sum(shards);
      barriers.count(pass.curvedRows(square) - curvedRows);
      if (format.loss().kind() == Kind.SQUARED) {
        problem.constantHessian = square.clone();
      }
    }
    problem.centering.hessian(square, hessian);
    if (format.loss().isExponential()) {
      double[] typical = diagonal();
      for (int j = 0; j < typical.length; j++) {
        hessian[j][j] += LEAST_CURVATURE * typical[j];
      }
    }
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
      shards.reduce(new GradientPass(format, point, pending, null, false));
      pending = null;
    }
  }

  /** Returns roughly the mean second derivative of a row's loss at the best constant. */
  private double typicalCurvature() {
    double mean = problem.intercept ? problem.moments.targetMean : 0;
    double residual =
        problem.tangent == null ? problem.moments.targetDeviation : problem.tangent.residualSize();
    return switch (format.loss().kind()) {
      case SQUARED -> 1;
      case SQUARED_HINGE -> 2;
      case HUBER -> Math.min(1, format.loss().parameter() / residual);
      case LOGISTIC -> LinearProblem.share(mean) * LinearProblem.share(-mean);
      case POISSON -> problem.intercept ? mean : 1;
      case BINOMIAL -> problem.intercept ? mean * (1 - mean) : 0.25;
      case ABSOLUTE, QUANTILE, HINGE -> 0.5 / width;
      case MAX -> Math.min(2.0 * problem.dimension(), problem.summary.rows()) / width;
    };
  }
}
