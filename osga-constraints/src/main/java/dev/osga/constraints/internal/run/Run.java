package dev.osga.constraints.internal.run;

import dev.osga.Objective;
import dev.osga.ObjectiveException;
import dev.osga.Osga;
import dev.osga.Progress;
import dev.osga.Proof;
import dev.osga.Status;
import dev.osga.constraints.internal.linalg.Vectors;
import dev.osga.constraints.internal.problem.Callback;
import dev.osga.constraints.internal.problem.FeasibleSet;
import dev.osga.constraints.internal.problem.Position;
import dev.osga.spi.ProxFunction;
import dev.osga.spi.VectorMath;
import java.time.Duration;

/**
 * The state of one solve, which its methods share. The best point is the feasible one of least
 * value or, until there is one, the one of least violation.
 */
public final class Run implements Progress {
  private final Osga.Builder builder;
  private final Osga options;
  private final Objective objective;
  private final Callback callback;
  private final FeasibleSet set;
  private final Budget budget;
  private final Sample start;

  private Position best;
  private double bestValue;
  private double[][] multipliers;
  private double bound = Double.NEGATIVE_INFINITY;
  private boolean converged;
  private double refutedBelow;

  /** Evaluates the start, a point of the domain. */
  public Run(Osga.Builder builder, Objective objective, FeasibleSet set, double[] x) {
    this.builder = builder;
    this.objective = objective;
    this.set = set;
    options = builder.build();
    callback = new Callback("the objective", objective);
    budget = new Budget(options);
    multipliers = set.zeroMultipliers();
    set.noteSize(x);
    best = set.at(x);
    budget.chargeEvaluation();
    double[] gradient = new double[x.length];
    bestValue = callback.evaluate(x, gradient);
    start = new Sample(best, bestValue, gradient);
    if (bestValue == Double.POSITIVE_INFINITY || !best.isFinite()) {
      throw new ObjectiveException(
          (best.isFinite() ? "the objective" : "the function of a constraint")
              + " or its subgradient is infinite at the start; start where both are finite, which"
              + " is usually inside the domain",
          x,
          x);
    }
  }

  public Osga options() {
    return options;
  }

  public Objective objective() {
    return objective;
  }

  public FeasibleSet set() {
    return set;
  }

  public Budget budget() {
    return budget;
  }

  public Sample start() {
    return start;
  }

  public Position best() {
    return best;
  }

  public double[][] multipliers() {
    return multipliers;
  }

  public void setMultipliers(double[][] multipliers) {
    this.multipliers = multipliers;
  }

  /** Returns the user's options for a core run, without those that concern the whole solve. */
  public Osga.Builder innerOptions() {
    return builder
        .copy()
        .target(Double.NEGATIVE_INFINITY)
        .maxIterations(Long.MAX_VALUE)
        .maxEvaluations(Long.MAX_VALUE)
        .maxTime(Duration.ofNanos(Long.MAX_VALUE));
  }

  /** Returns the error that the tolerances accept in a value. */
  public double allowedGap(double value) {
    return Math.max(options.tolerance() * Math.abs(value), options.absoluteTolerance());
  }

  /** Evaluates the objective, unless a constraint's function is infinite. */
  public Sample evaluate(Position position) {
    double[] gradient = new double[position.x().length];
    if (!position.isFinite()) {
      budget.checkClock();
      return new Sample(position, Double.POSITIVE_INFINITY, gradient);
    }
    budget.chargeEvaluation();
    double value = callback.evaluate(position.x(), gradient);
    offer(position, value);
    return new Sample(position, value, gradient);
  }

  /** Takes note of a value of the objective. */
  public void offer(Position position, double value) {
    if (value == Double.NEGATIVE_INFINITY && set.holds(position)) {
      throw Halt.unbounded();
    }
    boolean better =
        set.holds(best)
            ? set.holds(position) && priced(position, value) < pricedValue()
            : position.violation() < best.violation();
    if (better
        && Double.isFinite(value)
        && (!converged || priced(position, value) < refutedBelow)) {
      converged = false;
      best = position;
      bestValue = value;
      set.noteSize(position.x());
      checkTarget();
    }
  }

  /** Returns about the least value found at a point that meets the constraints exactly. */
  public double pricedValue() {
    return set.holds(best) ? priced(best, bestValue) : Double.POSITIVE_INFINITY;
  }

  /** Takes back what a value may owe to a violation within the tolerance. */
  private double priced(Position position, double value) {
    return position.violation() == 0 ? value : value + position.worthOfViolation(multipliers);
  }

  public void checkTarget() {
    if (set.holds(best) && bestValue <= options.target()) {
      throw new Halt(Status.TARGET_REACHED, "The value fell to the target.");
    }
  }

  public boolean hasExactSubgradients() {
    return objective.hasExactSubgradients() && set.hasExactSubgradients();
  }

  /** Takes note of a proved lower bound. NaN is ignored. */
  public void raiseBound(double candidate) {
    bound = candidate > bound && hasExactSubgradients() ? candidate : bound;
  }

  /** Returns whether the bound proves a value to be within the tolerance. */
  public boolean proves(double value) {
    return value - bound <= allowedGap(value);
  }

  /** Returns whether the run may end at a feasible point whose estimate has passed. */
  public boolean accepts(double value) {
    return options.proof() != Proof.REQUIRED || proves(value);
  }

  /**
   * Makes a feasible point the answer, as its value is within the tolerance. It stands unless a
   * value turns up that is lower by well over the allowed gap.
   */
  public void converge(Position position, double value, double allowedGap) {
    refutedBelow = value - 2 * allowedGap;
    best = position;
    bestValue = value;
    converged = true;
  }

  /** Returns whether there is an answer, so that the run is solved however it ends. */
  public boolean isConverged() {
    return converged;
  }

  /** Calls the listener. */
  public void report() {
    if (!options.listener().onProgress(this)) {
      throw new Halt(Status.STOPPED, "The progress listener stopped the run.");
    }
  }

  @Override
  public long iterations() {
    return budget.iterations();
  }

  @Override
  public long evaluations() {
    return budget.evaluations();
  }

  @Override
  public Duration elapsed() {
    return budget.elapsed();
  }

  @Override
  public double[] point() {
    return best.x().clone();
  }

  @Override
  public double value() {
    return bestValue;
  }

  @Override
  public double lowerBound() {
    return Math.min(bound, bestValue);
  }

  @Override
  public double eta() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public double alpha() {
    return 0;
  }

  @Override
  public ProxFunction prox() {
    return set.region().prox(start.x(), 1);
  }

  @Override
  public double relaxation(double[] z) {
    return start.value() + VectorMath.dot(start.gradient(), Vectors.difference(z, start.x()));
  }
}
