package dev.osga.internal.improver.bundle;

import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Geometry;
import dev.osga.internal.geometry.Normal;
import dev.osga.internal.geometry.Scaling;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps trial points in the domain, and near to the constraints. A point outside shows a half-space
 * that holds the feasible set, which joins the model as Kelley's cutting planes do.
 */
final class OuterApproximation {
  /** Projections for one trial point. Half-spaces stay in the model, so a few keep up with it. */
  private static final int MOST_ROUNDS = 3;

  /** The same for the cuts of constraints, which cost no call of the objective. */
  private static final int MOST_CONSTRAINED_ROUNDS = 10;

  /** Programs for the rows alone. Each takes in the most violated ones, so few are needed. */
  private static final int MOST_ROW_ROUNDS = 50;

  /**
   * A point is as good as inside if projecting it can cost only this share of the predicted fall.
   */
  static final double NEARLY_INSIDE = 0.1;

  /** A violation whose price takes more than this share of the fall would spoil the step. */
  private static final double NEARLY_FEASIBLE = 0.5;

  private final Geometry geometry;
  private final Scaling scaling;
  private final Bundle bundle;
  private final @Nullable SeparationOracle constraints;
  private final double[] outside;
  private final double[] foot;

  OuterApproximation(
      Geometry geometry, Scaling scaling, Bundle bundle, @Nullable SeparationOracle constraints) {
    this.constraints = constraints;
    this.geometry = geometry;
    this.scaling = scaling;
    this.bundle = bundle;
    outside = new double[geometry.isBox() ? 0 : geometry.dimension];
    foot = new double[outside.length];
  }

  /**
   * Writes the model's minimiser, projected on the domain, and returns the predicted fall.
   *
   * @param leastAim a fall that is not worth an evaluation, and so needs no closer model
   * @param mustHold the fall below which the point must meet the constraints
   */
  double propose(double t, double[] point, double leastAim, double mustHold) {
    int projections = 0;
    for (int round = 1; ; round++) {
      double predicted = solveWithRows(t, point);
      if (!Vectors.isFinite(point)) {
        return predicted;
      }
      if (!enterDomain(point, predicted) && ++projections < MOST_ROUNDS) {
        continue;
      }
      if (constraints == null || predicted <= leastAim) {
        return predicted;
      }
      boolean cheap =
          predicted > mustHold && constraints.price(point) <= NEARLY_FEASIBLE * predicted;
      List<HalfSpace> violated = constraints.separate(point);
      violated.forEach(bundle::add);
      if (cheap || violated.isEmpty() || round >= MOST_CONSTRAINED_ROUNDS) {
        return predicted;
      }
    }
  }

  private double solveWithRows(double t, double[] point) {
    double predicted = bundle.solve(t, point);
    for (int round = 0;
        constraints != null && round < MOST_ROW_ROUNDS && Vectors.isFinite(point);
        round++) {
      List<HalfSpace> violated = constraints.separateRows(point, bundle.sources());
      if (violated.isEmpty() && !bundle.wasCutOff()) {
        break;
      }
      violated.forEach(bundle::add);
      predicted = bundle.solve(t, point);
    }
    return predicted;
  }

  /** Projects the point, and returns whether the model needs no new half-space for that. */
  private boolean enterDomain(double[] point, double predicted) {
    if (geometry.isBox()) {
      return true;
    }
    Vectors.copy(point, outside);
    if (constraints != null) {
      // The rows may hold the domain exactly, and a projection would only smear its zeros.
      geometry.keepInside(point);
    } else {
      geometry.project(point);
    }
    double cost = scaling.distance(outside, point) * bundle.steepness();
    return cost <= NEARLY_INSIDE * predicted || !separate(point);
  }

  /** Adds the half-space that parts the outside point from the domain, unless rounding hides it. */
  private boolean separate(double[] projected) {
    Vectors.add(-1, projected, outside);
    if (Vectors.norm(outside) <= 4 * Vectors.EPSILON * Vectors.norm(projected)) {
      return false;
    }
    Vectors.copy(projected, foot);
    if (Normal.lengthen(outside, foot, geometry::project)) {
      bundle.addNormal(foot, outside);
    }
    return true;
  }
}
