package dev.osga.internal.proof;

import static dev.osga.internal.Vectors.ROUNDING;

import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Residual;
import dev.osga.internal.geometry.Sample;
import dev.osga.internal.method.Relaxation;
import dev.osga.internal.problem.Best;
import dev.osga.internal.problem.Problem;
import java.util.ArrayList;
import java.util.List;

/** Keeps the valid cut that holds f within the tolerance of the best value farthest out. */
public final class FlattestCut {
  /** Of the tolerance. Beside a stiff direction, more would leave nothing of the bound. */
  private static final double UNSEEN_SHARE = 0.01;

  private final Problem problem;
  private final Best best;

  // The cut's slope is known to within the error, which tells with the distance from its point.
  private final double[] point;
  private final double[] slope;
  private double height = Double.NEGATIVE_INFINITY;
  private double steepness;
  private double slopeError;

  /** From the last run on a relaxation, about its own point. */
  private LocalBound relaxed = LocalBound.NONE;

  private double[] relaxedPoint = {};

  public FlattestCut(Problem problem) {
    this.problem = problem;
    best = problem.best();
    point = new double[problem.dimension()];
    slope = new double[problem.dimension()];
  }

  /** Takes a sample's residual, whose value may be too high by the allowance. */
  public void offer(Sample sample, Residual residual, double allowance, double reach) {
    double newHeight = residual.value - allowance;
    double newSteepness = Vectors.norm(residual.slope);
    double newAtBest = newHeight + Vectors.dotFrom(residual.slope, best.x, sample.x);
    double atBest = height + Vectors.dotFrom(slope, best.x, point);
    if (rank(newAtBest, newSteepness, reach) >= rank(atBest, steepness, reach)) {
      height = newHeight;
      steepness = newSteepness;
      slopeError = residual.slopeError(sample) + ROUNDING * steepness;
      Vectors.copy(sample.x, point);
      Vectors.copy(residual.slope, slope);
    }
  }

  /** Returns the radius that a cut clears or, if it clears none, less its fall within the reach. */
  private double rank(double atBest, double cutSteepness, double reach) {
    double spare = atBest - (best.value - problem.allowedGap());
    return spare > 0 ? spare / cutSteepness : spare - cutSteepness * reach;
  }

  /** Takes what a run on a function below f has proved about its own point. */
  public void offer(LocalBound bound, double[] about, double rounding) {
    relaxed = bound.lowered(rounding, 0);
    relaxedPoint = about;
  }

  /** Returns what the cuts, and the loop's own, prove about the best point. */
  public LocalBound aboutBest(Relaxation ofLoop, double[] scratch, double allowedGap) {
    if (!problem.hasExactSlopes()) {
      return new LocalBound(List.of(), allowedGap);
    }
    List<LocalBound.Cone> cones =
        new ArrayList<>(relaxed.lowered(0, Vectors.distance(relaxedPoint, best.x)).cones());
    double atBest =
        height
            + Vectors.dotFrom(slope, best.x, point)
            - slopeError * Vectors.distance(best.x, point);
    cones.add(new LocalBound.Cone(atBest, steepness + slopeError));
    if (ofLoop.isUsable()) {
      ofLoop.writeSlope(best.x, scratch);
      double rounding = ROUNDING * problem.oracle().steepest();
      cones.add(
          new LocalBound.Cone(
              ofLoop.safelyAt(best.x) - ROUNDING * Vectors.absDot(scratch, best.x),
              Vectors.norm(scratch) + rounding));
    }
    // Along a valley the objective cancels terms that its slope there does not show.
    double unseen =
        Math.min(UNSEEN_SHARE * allowedGap, ROUNDING * problem.oracle().steepest() * best.reach());
    return new LocalBound(cones, allowedGap)
        .lowered(problem.convexity().largestError() + unseen, 0);
  }
}
