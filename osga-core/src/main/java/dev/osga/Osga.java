package dev.osga;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import dev.osga.internal.problem.Settings;
import dev.osga.internal.run.Run;
import dev.osga.spi.Improver;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Minimises a convex function, smooth or not, over a simple domain by A. Neumaier's optimal
 * subgradient algorithm (Mathematical Programming 158, 2016).
 *
 * <p>The algorithm's loop keeps the worst-case guarantee, and improvers between its iterations give
 * the speed. A solver is immutable, reusable and thread-safe.
 */
public final class Osga {
  private final Settings settings;

  private Osga(Settings settings) {
    this.settings = settings;
  }

  /** Returns a builder with every option at its default. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Minimises the objective. Interrupting the thread ends the run with the best point so far.
   *
   * @param start the first point, which sets the dimension. It is neither kept nor changed, and is
   *     projected if it lies outside the domain.
   * @throws IllegalArgumentException if the start is empty, not finite or of the wrong length
   * @throws ObjectiveException if the objective is not finite at the start, or returns NaN wherever
   *     the run turns
   */
  public Result minimize(Objective objective, double[] start) {
    return Run.minimize(
        settings, requireNonNull(objective, "objective"), requireNonNull(start, "start"), null);
  }

  /**
   * Does the same as {@link #minimize(Objective, double[])}, beginning from what the last run with
   * this {@code warmStart} learnt, and leaving in it what this one learns.
   */
  public Result minimize(Objective objective, double[] start, WarmStart warmStart) {
    return Run.minimize(
        settings,
        requireNonNull(objective, "objective"),
        requireNonNull(start, "start"),
        requireNonNull(warmStart, "warmStart").lesson);
  }

  /** Returns the domain. */
  public Domain domain() {
    return settings.domain();
  }

  /** Returns the accepted error in the value, relative to |value|. */
  public double tolerance() {
    return settings.tolerance();
  }

  /** Returns the accepted error in the objective's own units. */
  public double absoluteTolerance() {
    return settings.absoluteTolerance();
  }

  /** Returns how long a run works for a proof. */
  public Proof proof() {
    return settings.proof();
  }

  /** Returns the value at which a run ends, or {@code -Infinity}. */
  public double target() {
    return settings.target();
  }

  /** Returns the strong convexity that was vouched for, or 0. */
  public double mu() {
    return settings.mu();
  }

  /** Returns the distance to a minimiser that was vouched for, or {@code +Infinity}. */
  public double radius() {
    return settings.radius();
  }

  /** Returns the limit on iterations, or {@link Long#MAX_VALUE}. */
  public long maxIterations() {
    return settings.maxIterations();
  }

  /** Returns the limit on evaluations. */
  public long maxEvaluations() {
    return settings.maxEvaluations();
  }

  /** Returns the limit on time, or {@link Long#MAX_VALUE} nanoseconds. */
  public Duration maxTime() {
    return Duration.ofNanos(settings.maxNanos());
  }

  /** Returns the listener; the default one never stops a run. */
  public ProgressListener listener() {
    return settings.listener();
  }

  /** The options of a solver. A bad value throws {@link IllegalArgumentException} at once. */
  public static final class Builder {
    /** Kept, since finding it scans the service files. */
    private static volatile @Nullable Domain defaultDomain;

    private @Nullable Domain domain;
    private double tolerance = 1e-6;
    private double absoluteTolerance = 0;
    private Proof proof = Proof.PREFERRED;
    private double target = Double.NEGATIVE_INFINITY;
    private double mu = 0;
    private double radius = Double.POSITIVE_INFINITY;
    private double q0 = Double.NaN;
    private long maxIterations = Long.MAX_VALUE;
    private long maxEvaluations = 100_000;
    private long maxNanos = Long.MAX_VALUE;
    private Tuning tuning = Tuning.DEFAULT;
    private Variant variant = Variant.CORRECTED;
    private boolean builtInImprovers = true;
    private final List<Improver> improvers = new ArrayList<>();
    private ProgressListener listener = progress -> true;

    private Builder() {}

    /** Returns an independent builder with the same options. */
    public Builder copy() {
      Builder copy = new Builder();
      copy.domain = domain;
      copy.tolerance = tolerance;
      copy.absoluteTolerance = absoluteTolerance;
      copy.proof = proof;
      copy.target = target;
      copy.mu = mu;
      copy.radius = radius;
      copy.q0 = q0;
      copy.maxIterations = maxIterations;
      copy.maxEvaluations = maxEvaluations;
      copy.maxNanos = maxNanos;
      copy.tuning = tuning;
      copy.variant = variant;
      copy.builtInImprovers = builtInImprovers;
      copy.improvers.addAll(improvers);
      copy.listener = listener;
      return copy;
    }

    /** Sets the domain. The default is {@code unbounded}, from {@code osga-prox-quadratic}. */
    public Builder domain(Domain domain) {
      this.domain = requireNonNull(domain, "domain");
      return this;
    }

    /**
     * Sets the accepted error in the value, relative to |value|; by default 1e-6. With 0 a run goes
     * on until a limit or rounding ends it.
     */
    public Builder tolerance(double tolerance) {
      checkArgument(
          tolerance >= 0 && tolerance < 1,
          "the tolerance is relative and must lie in [0, 1), but is %s; try 1e-6",
          tolerance);
      this.tolerance = tolerance;
      return this;
    }

    /**
     * Also accepts this error in the objective's own units; by default 0. It saves work when the
     * minimum is at or near 0.
     */
    public Builder absoluteTolerance(double absoluteTolerance) {
      this.absoluteTolerance = checkNotNegative("the absolute tolerance", absoluteTolerance);
      return this;
    }

    /** Sets how long to work for a proof; by default {@link Proof#PREFERRED}. */
    public Builder proof(Proof proof) {
      this.proof = requireNonNull(proof, "proof");
      return this;
    }

    /** Ends the run as soon as the value is at most this; by default never. */
    public Builder target(double target) {
      checkArgument(!Double.isNaN(target), "the target must be a number, but is NaN");
      this.target = target;
      return this;
    }

    /**
     * Vouches that {@code f - mu Q} is convex; by default 0. With the usual Euclidean Q this is the
     * constant of strong convexity. A positive mu proves a lower bound on any domain, and too large
     * a one can prove a false bound.
     */
    public Builder mu(double mu) {
      this.mu = checkNotNegative("mu", mu);
      return this;
    }

    /**
     * Vouches that a minimiser lies within this Euclidean distance of the start. That proves a
     * lower bound on an unbounded domain.
     */
    public Builder radius(double radius) {
      checkArgument(radius > 0, "the radius must be positive, but is %s", radius);
      this.radius = radius;
      return this;
    }

    /**
     * Sets the minimum of the prox function, ideally half the squared distance from the start to a
     * minimiser. The default is guessed from the start and its cut. It matters mainly to the {@link
     * #plain} method.
     */
    public Builder q0(double q0) {
      checkArgument(q0 > 0 && Double.isFinite(q0), "Q0 must be positive and finite, but is %s", q0);
      this.q0 = q0;
      return this;
    }

    /**
     * Limits the iterations of the OSGA loop; by default there is no limit. Improvers spend many
     * evaluations in one, so {@link #maxEvaluations} is the better measure of work.
     */
    public Builder maxIterations(long maxIterations) {
      checkArgument(
          maxIterations >= 0, "maxIterations must not be negative, but is %s", maxIterations);
      this.maxIterations = maxIterations;
      return this;
    }

    /** Limits the evaluations of the objective; by default 100,000. */
    public Builder maxEvaluations(long maxEvaluations) {
      checkArgument(
          maxEvaluations > 0, "maxEvaluations must be at least 1, but is %s", maxEvaluations);
      this.maxEvaluations = maxEvaluations;
      return this;
    }

    /** Limits the time, which is checked before each evaluation; by default there is no limit. */
    public Builder maxTime(Duration maxTime) {
      requireNonNull(maxTime, "maxTime");
      checkArgument(
          !maxTime.isNegative() && !maxTime.isZero(),
          "maxTime must be positive, but is %s",
          maxTime);
      boolean fits = maxTime.compareTo(Duration.ofNanos(Long.MAX_VALUE)) < 0;
      this.maxNanos = fits ? maxTime.toNanos() : Long.MAX_VALUE;
      return this;
    }

    /** Sets the constants of the loop's step size rule; by default {@link Tuning#DEFAULT}. */
    public Builder tuning(Tuning tuning) {
      this.tuning = requireNonNull(tuning, "tuning");
      return this;
    }

    /** Sets the form of the loop's step; by default {@link Variant#CORRECTED}. */
    public Builder variant(Variant variant) {
      this.variant = requireNonNull(variant, "variant");
      return this;
    }

    /**
     * Turns the built-in improvers off, leaving the paper's method and any added with {@link
     * #improver}. It holds fewer vectors and is much slower.
     */
    public Builder plain() {
      this.builtInImprovers = false;
      return this;
    }

    /** Adds an improver, which shares each iteration's evaluations with the others. */
    public Builder improver(Improver improver) {
      improvers.add(requireNonNull(improver, "improver"));
      return this;
    }

    /** Sets the listener. Runs on several threads call it from all of them. */
    public Builder listener(ProgressListener listener) {
      this.listener = requireNonNull(listener, "listener");
      return this;
    }

    /**
     * Returns the solver.
     *
     * @throws IllegalArgumentException if no domain is set and {@code osga-prox-quadratic} is
     *     missing
     */
    public Osga build() {
      return new Osga(
          new Settings(
              domain != null ? domain : unbounded(),
              tolerance,
              absoluteTolerance,
              proof,
              target,
              mu,
              radius,
              q0,
              maxIterations,
              maxEvaluations,
              maxNanos,
              tuning,
              variant,
              builtInImprovers,
              List.copyOf(improvers),
              listener));
    }

    private static Domain unbounded() {
      Domain found = defaultDomain;
      if (found == null) {
        found = Domains.parse("unbounded");
        // One from another class loader would keep that alive, and serve the wrong callers.
        boolean own =
            Objects.equals(found.getClass().getClassLoader(), Osga.class.getClassLoader());
        defaultDomain = own ? found : null;
      }
      return found;
    }

    private static double checkNotNegative(String name, double value) {
      checkArgument(
          value >= 0 && Double.isFinite(value),
          "%s must be finite and not negative, but is %s",
          name,
          value);
      return value;
    }
  }
}
