package dev.osga.models.fitting;

import dev.osga.Domain;
import dev.osga.Osga;
import dev.osga.Penalty;
import dev.osga.Result;
import dev.osga.internal.Vectors;
import dev.osga.models.fitting.problem.LinearProblem;
import dev.osga.models.fitting.rows.Point;
import dev.osga.models.fitting.rows.ResidualPass;
import dev.osga.models.fitting.rows.RowFormat;
import dev.osga.models.fitting.rows.RowLoss;
import dev.osga.models.fitting.rows.Shards;
import dev.osga.models.fitting.shortcuts.ActiveColumns;
import dev.osga.models.fitting.shortcuts.AveragedHessian;
import dev.osga.models.fitting.shortcuts.SampledStep;
import dev.osga.models.fitting.shortcuts.ScreenedShards;
import dev.osga.models.fitting.shortcuts.Shortcut;
import dev.osga.models.fitting.shortcuts.StandInHessian;
import dev.osga.models.fitting.shortcuts.SubsampleFit;
import dev.osga.spi.StructuredObjective;
import dev.osga.spi.Surrogate;
import org.jspecify.annotations.Nullable;

/** A linear model's true loss plus its penalty. */
final class LinearObjective implements StructuredObjective {
  /** A wider zone only blurs the loss further, and makes each Hessian dearer. */
  private static final double CURVED_PER_UNKNOWN = 40;

  /** A narrower zone would hold too few rows while the fit is still far off. */
  private static final double LEAST_SHARE = 0.01;

  /** The share of the targets' spread that stands in for the residuals of an exact start. */
  private static final double EXACT_START = 1e-6;

  /** A mean residual of more than this many medians is that of a few gross rows. */
  private static final double MOST_MEDIANS = 30;

  private final LinearProblem problem;
  private final Penalty penalty;
  private final @Nullable Domain domain;
  private final LinearSurrogate unsmoothed;
  private @Nullable Shortcut sharedShortcut;
  private @Nullable StandInHessian sharedHessian;

  /** Creates the objective, which offers shortcuts if it is told the domain of its variables. */
  LinearObjective(LinearProblem problem, Penalty penalty, @Nullable Domain domain) {
    this.domain = domain;
    this.problem = problem;
    this.penalty = penalty.onFirst(problem.format.columns());
    this.unsmoothed = new LinearSurrogate(problem, problem.shards, RowLoss.NO_WIDTH);
  }

  /** Minimises in the problem's variables, over a domain of them all. */
  static Result minimize(
      LinearProblem problem, Osga.Builder solver, Penalty penalty, Domain domain, double[] start) {
    LinearObjective objective = new LinearObjective(problem, penalty, domain);
    return solver.copy().domain(domain).build().minimize(objective, start);
  }

  /** Makes a run use what the steps of a path share, in place of its own. */
  LinearObjective sharing(@Nullable Shortcut shortcut, @Nullable StandInHessian hessian) {
    sharedShortcut = shortcut;
    sharedHessian = hessian;
    return this;
  }

  @Override
  public double evaluate(double[] x, double[] subgradient) {
    problem.checkLength(x);
    problem.checkLength(subgradient);
    unsmoothed.evaluate(x, subgradient);
    penalty.addSubgradient(x, subgradient);
    return unsmoothed.exactValue() + penalty.value(x);
  }

  @Override
  public double value(double[] x, double[] scratch) {
    problem.checkLength(x);
    unsmoothed.sweep(x, false);
    return unsmoothed.exactValue() + penalty.value(x);
  }

  @Override
  public Penalty penalty() {
    return penalty;
  }

  @Override
  public Surrogate surrogate(double[] start) {
    problem.checkLength(start);
    Shards shards = ScreenedShards.over(problem, problem.shards.fresh());
    SubsampleFit subsample =
        domain == null
            ? null
            : SubsampleFit.fit(problem, penalty, domain, start, LinearObjective::minimize);
    if (subsample != null) {
      StandInHessian averaged = new AveragedHessian(problem, subsample);
      return new LinearSurrogate(problem, penalty, shards, subsample.width(), subsample, averaged);
    }
    return new LinearSurrogate(
        problem, penalty, shards, firstWidth(start), shortcut(), sharedHessian);
  }

  private @Nullable Shortcut shortcut() {
    if (sharedShortcut != null
        || sharedHessian != null
        || domain == null
        || !problem.format.loss().isSmooth()) {
      return sharedShortcut;
    }
    return penalty.l1Weight() > 0
        ? ActiveColumns.of(problem, penalty, domain, LinearObjective::minimize)
        : SampledStep.of(problem, penalty, domain);
  }

  /** Returns a width at which enough rows lie in the quadratic zone to show the curvature. */
  private double firstWidth(double[] start) {
    RowFormat format = problem.format;
    if (format.loss().isSmooth() || format.loss().isClassifier()) {
      return 1; // The hinge's margin is its unit.
    }
    double rows = problem.summary.rows();
    double share = Vectors.clamp(CURVED_PER_UNKNOWN * problem.dimension() / rows, LEAST_SHARE, 1);
    if (problem.tangent != null) {
      return share * problem.tangent.residualSize();
    }
    Point point = problem.locate(start);
    double[] extremes = problem.shards.reduce(new ResidualPass(format, point));
    double residual = extremes[ResidualPass.MEAN_RESIDUAL];
    double spread = problem.moments.targetDeviation;
    double unit = spread > 0 ? spread : Math.abs(problem.moments.targetMean);
    // A start that fits (nearly) exactly says nothing of the residuals that a penalty will leave.
    double width = Math.max(residual, EXACT_START * unit);
    if (point.isConstant() && format.loss().hasOneKink()) {
      width = Math.min(width, MOST_MEDIANS * problem.medianResidual(point));
    }
    if (!(width > 0 && Double.isFinite(width))) {
      width = 1; // All targets and scores are 0, or the start overflows: no unit to go by.
    }
    // The max loss's multipliers share a total of 1 among about as many rows as there are unknowns.
    return format.loss().kind() == RowLoss.Kind.MAX
        ? width * Math.min(problem.dimension(), rows)
        : width * share;
  }
}
