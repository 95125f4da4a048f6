package dev.osga.internal.problem;

import dev.osga.Objective;
import dev.osga.ObjectiveException;
import dev.osga.Status;
import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.CallWeights;
import dev.osga.internal.geometry.Geometry;
import dev.osga.internal.geometry.Sample;
import dev.osga.internal.geometry.Standing;
import dev.osga.spi.Surrogate;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The only way to the objective: counts each call, keeps it inside the domain, vets its answer,
 * reads the constraints and keeps the best point. A point with no usable cut gets the value
 * +Infinity.
 */
public final class Oracle {
  private static final double[] NO_SLOPE = {};

  private final Objective objective;
  private final Surrogate surrogate;
  private final Constraints constraints;
  private final Geometry geometry;
  private final Budget budget;
  private final Best best;
  private final double target;
  private final Callback callback;
  private final Horizon horizon;
  private final UnusablePoints unusable;

  // Of the last point evaluated.
  private double pointSize;
  private double l2Term;
  private double kinks;
  private Standing standing = Standing.FREE;

  private boolean ignoresConstraints;
  private boolean obstructed;
  private double steepest;
  private double termsAtStart = Double.NaN;
  private Consumer<Sample> observer = sample -> {};
  private @Nullable Sample lastSample;

  public Oracle(
      Objective objective,
      Surrogate surrogate,
      Constraints constraints,
      Geometry geometry,
      Budget budget,
      Best best,
      double target) {
    this.objective = objective;
    this.surrogate = surrogate;
    this.constraints = constraints;
    this.geometry = geometry;
    this.budget = budget;
    this.best = best;
    this.target = target;
    callback = new Callback("the objective", best.start);
    unusable = new UnusablePoints(geometry, best);
    horizon = new Horizon(geometry, budget, best);
  }

  /**
   * Says whether the steps to come ignore the constraints, and so end at an {@link Obstruction}.
   */
  public void ignoreConstraints(boolean ignore) {
    ignoresConstraints = ignore;
    obstructed = false;
  }

  public Horizon horizon() {
    return horizon;
  }

  public UnusablePoints unusablePoints() {
    return unusable;
  }

  /** Returns the largest norm of any slope so far. */
  public double steepest() {
    return steepest;
  }

  /** Returns whether an amount of f is less than a level step from the start could show. */
  public boolean isLostAtStart(double amount) {
    return amount < Math.min(Geometry.LEVEL * termsAtStart, Best.LARGEST_ZERO);
  }

  /** Shows the observer each finite sample from now on. */
  public void observeWith(Consumer<Sample> observer) {
    this.observer = observer;
  }

  public long calls() {
    return callback.calls();
  }

  /** Returns the weights of the last call's own cut. */
  public CallWeights lastCall() {
    return CallWeights.of(callback.calls());
  }

  /** Ends the run at the limit on time or on interruption; for long work between evaluations. */
  public void checkClock() {
    budget.checkClock();
  }

  /** Returns how the last point evaluated stands with the constraints. */
  public Standing lastStanding() {
    return standing;
  }

  /** Returns whether a point lies in the domain and meets the constraints. */
  public boolean isFeasible(double[] x) {
    return Vectors.isFinite(x) && geometry.region.contains(x) && constraints.at(x).holds();
  }

  /** Evaluates the whole objective with a subgradient. */
  public double evaluate(double[] x, double[] subgradient) {
    if (!begin(x)) {
      return Double.POSITIVE_INFINITY;
    }
    double value = callback.call(objective, x, subgradient);
    return record(x, value, subgradient) ? value : Double.POSITIVE_INFINITY;
  }

  /** Evaluates the whole objective without a subgradient. */
  public double value(double[] x, double[] scratch) {
    if (!begin(x)) {
      return Double.POSITIVE_INFINITY;
    }
    double value = callback.call(objective::value, x, scratch);
    return record(x, value, NO_SLOPE) ? value : Double.POSITIVE_INFINITY;
  }

  /**
   * Evaluates a surrogate of the loss, where the point lies on its line unless {@code ratio} is
   * NaN.
   */
  public double evaluateLoss(Surrogate loss, double ratio, double[] x, double[] slope) {
    if (!begin(x)) {
      return Double.POSITIVE_INFINITY;
    }
    Objective call =
        Double.isNaN(ratio) ? loss::evaluate : (z, out) -> loss.evaluateOnLine(ratio, z, out);
    double smooth = callback.call(call, x, slope);
    double exact = loss.isSmoothed() && Double.isFinite(smooth) ? loss.exactValue() : smooth;
    l2Term = geometry.l2Term(x);
    kinks = geometry.kinks(x);
    return record(x, exact + l2Term + kinks, slope) ? smooth : Double.POSITIVE_INFINITY;
  }

  /** Fills in a sample at its point, from the loss itself even if the surrogate smooths it. */
  public void sampleExactly(Sample sample) {
    if (!surrogate.isSmoothed()) {
      sample(sample);
      return;
    }
    double value = evaluate(sample.x, sample.slope);
    Vectors.scale(-1, sample.slope);
    geometry.penalty.addSubgradient(sample.x, sample.slope);
    Vectors.scale(-1, sample.slope);
    l2Term = geometry.l2Term(sample.x);
    kinks = geometry.kinks(sample.x);
    double loss = value - l2Term - kinks;
    complete(sample, loss, loss, loss);
  }

  /** Fills in a sample at its point, from the surrogate. */
  public void sample(Sample sample) {
    sampleOnLine(sample, Double.NaN);
  }

  /** The same, where the point lies on the surrogate's line unless {@code ratio} is NaN. */
  public void sampleOnLine(Sample sample, double ratio) {
    double smooth = evaluateLoss(surrogate, ratio, sample.x, sample.slope);
    lastSample = sample;
    if (surrogate.isSmoothed() && Double.isFinite(smooth)) {
      complete(sample, surrogate.exactValue(), smooth, surrogate.cutValue());
    } else {
      complete(sample, smooth, smooth, smooth);
    }
  }

  /** Adds the penalty to three forms of the loss. */
  private void complete(Sample sample, double exact, double smooth, double cut) {
    if (!Double.isFinite(smooth)) {
      sample.value = Double.POSITIVE_INFINITY;
      sample.merit = Double.POSITIVE_INFINITY;
      return;
    }
    geometry.addL2(sample.x, sample.slope);
    sample.value = exact + l2Term + kinks;
    sample.merit = smooth + l2Term + kinks;
    sample.cut = cut + l2Term;
    sample.kinks = kinks;
    sample.magnitude = 0;
    sample.calls = lastCall();
    sample.standing = standing;
    observer.accept(sample);
  }

  /** Returns whether the surrogate's last evaluation was of this sample. */
  public boolean wasLast(Sample sample) {
    return lastSample == sample;
  }

  /** Writes the upper triangle of the Hessian of the merit without its kinks. */
  public void hessian(double[] x, double[][] hessian) {
    hessianOfLoss(surrogate, x, hessian);
    for (int i = 0; i < x.length; i++) {
      hessian[i][i] += geometry.l2(i);
    }
  }

  /** Writes the upper triangle of the Hessian of a surrogate of the loss. */
  public void hessianOfLoss(Surrogate loss, double[] x, double[][] hessian) {
    budget.chargeEvaluation();
    for (double[] row : hessian) {
      Arrays.fill(row, 0);
    }
    loss.hessian(x, hessian);
  }

  /** Returns the surrogate's shortcut as a point of the region, or null if it offers none. */
  public double @Nullable [] shortcut(Sample from, double[] step) {
    double[] point = vetted(from, surrogate.shortcut(from.x, from.slope, step, budget.timeLeft()));
    return Arrays.equals(point, from.x) ? null : point;
  }

  /** Returns the surrogate's own iterate as a point of the region, or null if it offers none. */
  public double @Nullable [] ownIterate(Sample from) {
    return vetted(from, surrogate.ownIterate(from.x, geometry.region, geometry.penalty));
  }

  private double @Nullable [] vetted(Sample from, double @Nullable [] offered) {
    if (offered == null) {
      return null;
    }
    if (offered.length != from.x.length) {
      throw failure(
          from.x,
          "the objective offered a shortcut of %s entries for %s variables; return one entry for each"
              .formatted(offered.length, from.x.length));
    }
    if (!Vectors.isFinite(offered)) {
      return null;
    }
    double[] point = offered.clone();
    geometry.project(point);
    return point;
  }

  private boolean begin(double[] x) {
    if (obstructed) {
      // An improver has swallowed the first one.
      throw new Obstruction();
    }
    budget.chargeEvaluation();
    pointSize = Vectors.norm(x);
    if (Double.isFinite(pointSize)) {
      geometry.admit(x);
    }
    return Double.isFinite(pointSize);
  }

  /** Takes note of an answer, and returns whether it is a usable cut. */
  private boolean record(double[] x, double value, double[] slope) {
    standing = constraints.at(x);
    boolean readable = Double.isFinite(standing.violation());
    if (ignoresConstraints && readable && standing.violation() > 0 && value < best.value) {
      obstructed = true;
      throw new Obstruction();
    }
    if (value == Double.NEGATIVE_INFINITY && standing.holds()) {
      throw budget.halt(Status.UNBOUNDED, "The objective returned -Infinity: it has no minimum.");
    }
    double before = best.value;
    if (readable && best.offer(x, pointSize, value, slope, standing) && best.isFeasible()) {
      if (value <= target) {
        throw budget.halt(Status.TARGET_REACHED, "The value fell to the target.");
      }
      horizon.watch(pointSize, before);
    }
    double steepness = Vectors.norm(slope);
    if (readable && Double.isFinite(value) && Double.isFinite(steepness)) {
      unusable.noteUsable();
      steepest = Math.max(steepest, steepness);
      if (Double.isNaN(termsAtStart)) {
        // The origin has no length but that of a first step.
        termsAtStart = pointSize > 0 ? Vectors.absDot(slope, x) : steepness;
      }
      return true;
    }
    String fault = readable ? callback.fault(value, slope) : standing.fault();
    if (fault == null) {
      unusable.noteInfinite(x, readable ? value : Double.POSITIVE_INFINITY);
    } else {
      unusable.noteNaN(
          x, readable ? value : Double.NaN, callback.calls() == 1, () -> failure(x, fault));
    }
    return false;
  }

  private ObjectiveException failure(double[] x, String what) {
    return new ObjectiveException("at evaluation " + budget.evaluations() + " " + what, x, best.x);
  }
}
