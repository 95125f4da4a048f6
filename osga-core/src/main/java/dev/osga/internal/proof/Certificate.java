package dev.osga.internal.proof;

import static dev.osga.internal.Vectors.ROUNDING;

import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Geometry;
import dev.osga.internal.geometry.Residual;
import dev.osga.internal.geometry.Sample;
import dev.osga.internal.method.Loop;
import dev.osga.internal.method.Relaxation;
import dev.osga.internal.problem.Best;
import dev.osga.internal.problem.Problem;
import dev.osga.spi.ProxFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The proved lower bound: the greatest minimum of a function known to lie below f, less an
 * allowance for rounding. That minimum is finite on a bounded domain, under a penalty, with mu &gt;
 * 0, within a radius that the user vouches for, or once the surrogate has levelled a cut.
 */
public final class Certificate {
  private final Problem problem;
  private final Geometry geometry;
  private final Loop loop;
  private final PenaltyBound penaltyBound;
  private final @Nullable LevelledCut levelled;

  /** The rounding in the slope of the blend at hand. */
  private final double[] drift;

  private final double floor;
  private final boolean possible;

  /** The one coordinate that nothing bounds, such as an intercept; -1 if there is not just one. */
  private final int loose;

  private boolean drifts;
  private double bound;
  private double radius;
  private double boundWithinRadius = Double.NEGATIVE_INFINITY;

  public Certificate(Problem problem, Loop loop) {
    this.problem = problem;
    this.loop = loop;
    geometry = problem.geometry();
    floor = problem.surrogate().floor();
    bound = floor - ROUNDING * Math.abs(floor);
    radius = problem.settings().radius();

    boolean coupledAreBounded = !geometry.isBox() && coupledAreBounded();
    int[] unheld =
        IntStream.range(0, geometry.dimension)
            .filter(i -> !isHeld(i) && !(coupledAreBounded && geometry.isCoupled(i)))
            .toArray();
    boolean blends =
        unheld.length == 1
            && problem.hasExactSlopes()
            && !geometry.isCoupled(unheld[0])
            && geometry.l1(unheld[0]) == 0;
    loose = blends ? unheld[0] : -1;
    possible = problem.hasExactSlopes() && (unheld.length == 0 || blends || isVouchedFor());
    drift = new double[geometry.dimension];
    penaltyBound = new PenaltyBound(geometry, blends ? unheld : new int[0], drift);
    levelled = LevelledCut.applies(problem, unheld) ? new LevelledCut(problem, unheld) : null;
  }

  private boolean isHeld(int i) {
    boolean kinked = geometry.penaltyFactor(i) > 0 && geometry.hasKinks();
    return geometry.upper(i) - geometry.lower(i) < Geometry.FAR
        || geometry.l2(i) > 0
        || (kinked && floor > Double.NEGATIVE_INFINITY);
  }

  private boolean coupledAreBounded() {
    double[] h = loop.scratch();
    for (int i = 0; i < h.length; i++) {
      h[i] = geometry.isCoupled(i) ? 1 + i : 0;
    }
    double one = geometry.region.linearMinimum(h, problem.best().start);
    Vectors.scale(-1, h);
    return one + geometry.region.linearMinimum(h, problem.best().start) > -Geometry.FAR;
  }

  private boolean isVouchedFor() {
    return problem.settings().mu() > 0 || radius < Double.POSITIVE_INFINITY;
  }

  /** Returns whether good enough cuts would prove a tight bound. */
  public boolean isPossible() {
    return possible || (levelled != null && levelled.isPossible());
  }

  public int looseCoordinate() {
    return loose;
  }

  public double lowerBound() {
    if (problem.best().ceiling() < boundWithinRadius - problem.convexity().largestError()) {
      // A point lower than the whole ball disproves the radius.
      radius = Double.POSITIVE_INFINITY;
      boundWithinRadius = Double.NEGATIVE_INFINITY;
    }
    double proved = Math.max(bound, boundWithinRadius) - problem.convexity().largestError();
    return Math.min(proved, problem.best().objective);
  }

  public boolean meetsTolerance() {
    return problem.best().isFeasible()
        && problem.best().value - lowerBound() <= problem.allowedGap();
  }

  /** Raises the bound to the minimum of a relaxation. */
  public void offer(Relaxation relaxation) {
    ProxFunction prox = loop.prox();
    double[] h = relaxation.h;
    double mu = problem.settings().mu();
    double allowance = ROUNDING * relaxation.magnitude;
    double atCenter = relaxation.gamma + mu * prox.q0() - allowance;
    raise(atCenter + geometry.region.linearMinimum(h, prox.center()) * (1 + ROUNDING), h);
    raiseWithinRadius(atCenter, h);
    if (mu > 0) {
      double[] u = loop.scratch();
      prox.minimize(h, mu, u);
      // Projecting from |h| / mu away misplaces u by the rounding of that distance.
      double misplaced = geometry.isBox() ? 0 : Vectors.dot(h, h) / mu / 16;
      double size = mu * prox.value(u) + Vectors.absDot(h, u) + misplaced;
      raise(relaxation.at(u) - allowance - ROUNDING * size, h);
    }
  }

  /** Raises the bound to that of a function that lies below f on the feasible set. */
  public void offer(double proved) {
    bound = problem.hasExactSlopes() && proved > bound ? proved : bound;
  }

  /** Returns by how much rounding may have raised a sample's residual. */
  public double allowance(Sample sample) {
    double size =
        Math.abs(sample.cut)
            + sample.kinks
            + sample.magnitude
            + 4 * geometry.l2Term(sample.x)
            + Vectors.absDot(sample.slope, sample.x);
    // The normal was found by a short step, which magnifies the rounding of x.
    return ROUNDING * size * (geometry.isSeparable() ? 1 : Residual.MAGNIFICATION);
  }

  /**
   * Raises the bound with a sample's cut and its residual.
   *
   * @return the bound that the cut would give if its slope in the loose coordinate were 0
   */
  public double offer(Sample sample, Residual residual, double allowance) {
    double[] x = sample.x;
    double driftOverBox = measureDrift(sample);
    if (radius < Double.POSITIVE_INFINITY) {
      double atStart = residual.value - Vectors.dotFrom(residual.slope, x, problem.best().start);
      raiseWithinRadius(atStart - allowance, residual.slope);
    }
    Best best = problem.best();
    double kinkLimit =
        best.isFeasible() ? (best.value - floor) * (1 + ROUNDING) : Double.POSITIVE_INFINITY;
    double minimum;
    if (geometry.isSeparable()) {
      minimum = penaltyBound.minimum(x, sample.slope, kinkLimit);
      raiseByLevelling(sample, residual, sample.slope, sample.cut - allowance, kinkLimit);
    } else {
      double[] h = loop.scratch();
      Vectors.step(sample.slope, 1, residual.normal, h);
      double boxed = residual.normalValue + penaltyBound.minimum(x, h, kinkLimit);
      raiseByLevelling(
          sample, residual, h, sample.cut + residual.normalValue - allowance, kinkLimit);
      Vectors.step(sample.slope, 1, residual.kinkSlope, h);
      if (loose >= 0) {
        h[loose] = 0;
      }
      double exact = geometry.region.linearMinimum(h, x) * (1 + ROUNDING) - driftOverBox;
      minimum = Math.max(boxed, exact + Vectors.dot(residual.kinkSlope, x));
    }
    double potential = sample.cut + minimum - allowance;
    if (loose < 0 || residual.slope[loose] == 0) {
      raise(potential, sample.slope);
    }
    return potential;
  }

  /** Sets the drift, and returns the most that it can change a cut within the bounds. */
  private double measureDrift(Sample sample) {
    double change = 0;
    if (drifts || sample.isBlend()) {
      for (int i = 0; i < drift.length; i++) {
        drift[i] = i == loose ? 0 : sample.slopeError(i);
        change += drift[i] > 0 ? drift[i] * (geometry.upper(i) - geometry.lower(i)) : 0;
      }
    }
    drifts = sample.isBlend();
    return change;
  }

  private void raiseByLevelling(
      Sample sample, Residual residual, double[] slope, double height, double kinkLimit) {
    if (levelled != null
        && !sample.isBlend()
        && problem.oracle().wasLast(sample)
        && levelled.isPossible()) {
      raise(levelled.bound(sample, residual, slope, height, kinkLimit), sample.slope);
    }
  }

  private void raiseWithinRadius(double atStart, double[] slope) {
    if (radius < Double.POSITIVE_INFINITY && problem.hasExactSlopes()) {
      double candidate = atStart - radius * Vectors.norm(slope) * (1 + ROUNDING);
      boundWithinRadius = candidate > boundWithinRadius ? candidate : boundWithinRadius;
    }
  }

  private void raise(double candidate, double[] slope) {
    if (!problem.hasExactSlopes()) {
      return;
    }
    // Written so that a candidate that overflowed to NaN is ignored.
    bound = candidate > bound ? candidate : bound;
    problem.convexity().require(problem.best().ceiling(), bound, problem.best().x, slope);
  }
}
