package dev.osga.models.fitting;

import dev.osga.Domain;
import dev.osga.Penalty;
import dev.osga.spi.StructuredObjective;
import dev.osga.spi.Surrogate;
import org.jspecify.annotations.Nullable;

/** A linear model's true loss plus its penalty. */
final class LinearObjective implements StructuredObjective {
  /** A wider zone only blurs the loss further, and makes each Hessian dearer. */
  private static final double CURVED_PER_UNKNOWN = 40;

  private static final double LEAST_SHARE = 0.01;

  private final LinearProblem problem;
  private final Penalty penalty;
  private final @Nullable Domain domain;
  private final LinearSurrogate unsmoothed;

  /** Creates the objective, which offers shortcuts if it is told the domain of its variables. */
  LinearObjective(LinearProblem problem, Penalty penalty, @Nullable Domain domain) {
    this.domain = domain;
    this.problem = problem;
    this.penalty = penalty;
    this.unsmoothed = new LinearSurrogate(problem, problem.shards, RowLoss.NO_WIDTH);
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
    Pilot pilot = domain == null ? null : Pilot.fit(problem, penalty, domain, start);
    return pilot != null
        ? new LinearSurrogate(problem, shards, pilot)
        : new LinearSurrogate(problem, shards, firstWidth(start), shortcut());
  }

  private @Nullable Shortcut shortcut() {
    if (domain == null || !problem.frame.loss().isSmooth()) {
      return null;
    }
    return penalty.l1Weight() > 0
        ? ActiveColumns.of(problem, penalty, domain)
        : SampledStep.of(problem, penalty, domain);
  }

  /** Returns a width at which enough rows lie in the quadratic zone to show the curvature. */
  private double firstWidth(double[] start) {
    Frame frame = problem.frame;
    if (frame.loss().isSmooth() || frame.loss().isClassifier()) {
      return 1; // The hinge's margin is its unit.
    }
    double rows = problem.census.rows();
    double share =
        Math.max(LEAST_SHARE, Math.min(1, CURVED_PER_UNKNOWN * problem.dimension() / rows));
    Point point = problem.locate(start, new Point(frame.columns()));
    double[] extremes = problem.shards.reduce(new Extremes(frame, point));
    double residual = extremes[Extremes.MEAN_RESIDUAL];
    double spread = problem.moments.targetDeviation;
    double unit = spread > 0 ? spread : Math.abs(problem.moments.targetMean);
    // A start that fits (nearly) exactly says nothing of the residuals that a penalty will leave.
    double width = Math.max(residual, 1e-6 * unit);
    if (!(width > 0 && Double.isFinite(width))) {
      width = 1; // All targets and scores are 0, or the start overflows: no unit to go by.
    }
    // The max loss's multipliers share a total of 1 among about as many rows as there are unknowns.
    return frame.loss().kind() == RowLoss.Kind.MAX
        ? width * Math.min(problem.dimension(), rows)
        : width * share;
  }
}
