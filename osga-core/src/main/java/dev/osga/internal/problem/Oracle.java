package dev.osga.internal.problem;

import dev.osga.Objective;
import dev.osga.ObjectiveException;
import dev.osga.Status;
import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.CallWeights;
import dev.osga.internal.geometry.Geometry;
import dev.osga.internal.geometry.Sample;
import dev.osga.spi.Surrogate;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The only way to the objective: counts each call, vets its answer and keeps the best point. A
 * point with no usable cut gets the value +Infinity.
 */
public final class Oracle {
  /** An objective that writes to its point does so at once, and hashing it costs a pass. */
  private static final int CALLS_WATCHED_FOR_WRITES = 2;

  /** Shares of the horizon: where the value is noted, and past which no minimum is expected. */
  private static final double HALFWAY = 1e-50;

  private static final double MOST_OF_THE_WAY = 1e-25;

  private static final double[] NO_SLOPE = {};

  private final Objective objective;
  private final Surrogate surrogate;
  private final Geometry geometry;
  private final Budget budget;
  private final Best best;
  private final double target;
  private final double horizon;
  private double valueHalfwayOut = Double.NaN;
  private double pointSize;
  private int pointHash;
  private final UnusablePoints unusable;
  private boolean sawSlope;
  private long calls;
  private Consumer<Sample> observer = sample -> {};
  private @Nullable Sample lastSample;

  public Oracle(
      Objective objective,
      Surrogate surrogate,
      Geometry geometry,
      Budget budget,
      Best best,
      double target) {
    this.objective = objective;
    this.surrogate = surrogate;
    this.geometry = geometry;
    this.budget = budget;
    this.best = best;
    this.target = target;
    unusable = new UnusablePoints(geometry, best);
    horizon = Geometry.FAR * Math.max(1, Vectors.norm(best.start));
  }

  public UnusablePoints unusablePoints() {
    return unusable;
  }

  /** Returns whether any subgradient so far had an entry other than 0. */
  boolean sawSlope() {
    return sawSlope;
  }

  /** Shows the observer each finite sample from now on. */
  public void observeWith(Consumer<Sample> observer) {
    this.observer = observer;
  }

  /** Returns the weights of the last call's own cut. */
  public CallWeights lastCall() {
    return CallWeights.of(calls);
  }

  /** Evaluates the whole objective with a subgradient. */
  public double evaluate(double[] x, double[] subgradient) {
    if (!begin(x, subgradient)) {
      return Double.POSITIVE_INFINITY;
    }
    double value;
    try {
      value = objective.evaluate(x, subgradient);
    } catch (ArrayIndexOutOfBoundsException e) {
      throw wrongLength(e);
    }
    record(x, value);
    return usable(x, value, subgradient) ? value : Double.POSITIVE_INFINITY;
  }

  /** Evaluates the whole objective without a subgradient. */
  public double value(double[] x, double[] scratch) {
    if (!begin(x, scratch)) {
      return Double.POSITIVE_INFINITY;
    }
    double value = objective.value(x, scratch);
    record(x, value);
    return usable(x, value, NO_SLOPE) ? value : Double.POSITIVE_INFINITY;
  }

  /** Fills in a sample at its point, from the surrogate. */
  public void sample(Sample sample) {
    sampleOnLine(sample, Double.NaN);
  }

  /** The same, where the point lies on the surrogate's line unless {@code ratio} is NaN. */
  public void sampleOnLine(Sample sample, double ratio) {
    double[] x = sample.x;
    sample.value = Double.POSITIVE_INFINITY;
    sample.merit = Double.POSITIVE_INFINITY;
    if (!begin(x, sample.slope)) {
      return;
    }
    double smooth;
    try {
      smooth =
          Double.isNaN(ratio)
              ? surrogate.evaluate(x, sample.slope)
              : surrogate.evaluateOnLine(ratio, x, sample.slope);
    } catch (ArrayIndexOutOfBoundsException e) {
      throw wrongLength(e);
    }
    lastSample = sample;
    boolean smoothed = surrogate.isSmoothed() && Double.isFinite(smooth);
    double l2 = geometry.addL2(x, sample.slope);
    sample.kinks = geometry.kinks(x);
    sample.cut = (smoothed ? surrogate.cutValue() : smooth) + l2;
    sample.magnitude = 0;
    sample.calls = lastCall();
    double value = (smoothed ? surrogate.exactValue() : smooth) + l2 + sample.kinks;
    record(x, value);
    if (usable(x, value, sample.slope)) {
      sample.value = value;
      sample.merit = smooth + l2 + sample.kinks;
      observer.accept(sample);
    }
  }

  /** Returns whether the surrogate's last evaluation was of this sample. */
  public boolean wasLast(Sample sample) {
    return lastSample == sample;
  }

  /** Writes the upper triangle of the Hessian of the merit without its kinks. */
  public void hessian(double[] x, double[][] hessian) {
    budget.chargeEvaluation();
    for (double[] row : hessian) {
      Arrays.fill(row, 0);
    }
    surrogate.hessian(x, hessian);
    for (int i = 0; i < x.length; i++) {
      hessian[i][i] += geometry.l2(i);
    }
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
          "offered a shortcut of %s entries for %s variables; return one entry for each"
              .formatted(offered.length, from.x.length));
    }
    if (!Vectors.isFinite(offered)) {
      return null;
    }
    double[] point = offered.clone();
    geometry.project(point);
    return point;
  }

  private boolean begin(double[] x, double[] output) {
    budget.chargeEvaluation();
    pointSize = Vectors.norm(x);
    if (!Double.isFinite(pointSize)) {
      return false;
    }
    calls++;
    Arrays.fill(output, 0);
    if (budget.evaluations() <= CALLS_WATCHED_FOR_WRITES) {
      pointHash = Arrays.hashCode(x);
    }
    return true;
  }

  private void record(double[] x, double value) {
    if (budget.evaluations() <= CALLS_WATCHED_FOR_WRITES && pointHash != Arrays.hashCode(x)) {
      throw failure(x, "changed the point it was given; work on a copy");
    }

    if (value == Double.NEGATIVE_INFINITY) {
      throw budget.halt(Status.UNBOUNDED, "The objective returned -Infinity: it has no minimum.");
    }
    double before = best.value;
    if (best.offer(x, value)) {
      if (value <= target) {
        throw budget.halt(Status.TARGET_REACHED, "The value fell to the target.");
      }
      watchHorizon(before);
    }
  }

  /** Ends a run whose best point has run off to infinity. */
  private void watchHorizon(double valueBefore) {
    if (pointSize > HALFWAY * horizon && Double.isNaN(valueHalfwayOut)) {
      valueHalfwayOut = valueBefore;
    }
    if (pointSize > horizon) {
      throw runaway();
    }
  }

  /** Returns whether the best point is too far out for any minimum to lie there. */
  public boolean isRunningAway() {
    return !Double.isNaN(valueHalfwayOut)
        && Vectors.norm(best.x) > MOST_OF_THE_WAY * horizon
        && geometry.diameter() >= Geometry.FAR;
  }

  public Halt runaway() {
    return best.isNegligible(valueHalfwayOut - best.value)
        ? budget.halt(Status.NO_MINIMUM, Reasons.NO_MINIMUM)
        : budget.halt(Status.UNBOUNDED, Reasons.UNBOUNDED);
  }

  private boolean usable(double[] x, double value, double[] slope) {
    if (Double.isFinite(value) && Vectors.isFinite(slope)) {
      unusable.noteUsable();
      sawSlope = sawSlope || Vectors.norm(slope) > 0;
      return true;
    }
    int index = Vectors.firstNonFinite(slope);
    if (Double.isNaN(value)) {
      noteNaN(
          x, value, "returned NaN; return +Infinity where f is undefined, or narrow the domain");
    } else if (Double.isFinite(value) && Double.isNaN(slope[index])) {
      noteNaN(
          x, value, "wrote NaN to entry " + index + " of the subgradient; at a kink, avoid 0 / 0");
    } else {
      unusable.noteInfinite(x, value);
    }
    return false;
  }

  private void noteNaN(double[] x, double value, String what) {
    unusable.noteNaN(x, value, calls == 1, () -> failure(x, what));
  }

  private ObjectiveException failure(double[] x, String what) {
    return new ObjectiveException(
        "at evaluation " + budget.evaluations() + " the objective " + what, x, best.x);
  }

  private RuntimeException wrongLength(ArrayIndexOutOfBoundsException cause) {
    if (budget.evaluations() > 1) {
      return cause;
    }
    return new IllegalArgumentException(
        "the objective indexed past an array's end at the start, whose length is "
            + geometry.dimension
            + "; give a start with one entry per variable",
        cause);
  }
}
