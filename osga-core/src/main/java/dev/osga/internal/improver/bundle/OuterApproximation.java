package dev.osga.internal.improver.bundle;

import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Geometry;
import dev.osga.internal.geometry.Scaling;

/**
 * Keeps trial points in a domain that is known by its projection. The projection of a point outside
 * shows a half-space that holds the domain, which joins the model as Kelley's cutting planes do.
 */
final class OuterApproximation {
  /** Projections for one trial point. Half-spaces stay in the model, so a few keep up with it. */
  private static final int MOST_ROUNDS = 3;

  /**
   * A point is as good as inside if projecting it can cost only this share of the predicted fall.
   */
  static final double NEARLY_INSIDE = 0.1;

  /** A normal this short beside the point has too few digits, and is found again from farther. */
  private static final double SHORT_NORMAL = 1e-4;

  private static final double LONG_NORMAL = 1e-2;

  private final Geometry geometry;
  private final Scaling scaling;
  private final Bundle bundle;
  private final double[] outside;
  private final double[] foot;

  OuterApproximation(Geometry geometry, Scaling scaling, Bundle bundle) {
    this.geometry = geometry;
    this.scaling = scaling;
    this.bundle = bundle;
    outside = new double[geometry.isBox() ? 0 : geometry.dimension];
    foot = new double[outside.length];
  }

  /** Writes the model's minimiser, projected on the domain, and returns the predicted fall. */
  double propose(double t, double[] point) {
    for (int round = 1; ; round++) {
      double predicted = bundle.solve(t, point);
      if (geometry.isBox() || !Vectors.isFinite(point)) {
        return predicted;
      }
      Vectors.copy(point, outside);
      geometry.project(point);
      double cost = scaling.distance(outside, point) * bundle.steepness();
      if (cost <= NEARLY_INSIDE * predicted || !separate(point) || round == MOST_ROUNDS) {
        return predicted;
      }
    }
  }

  /** Adds the half-space that parts the outside point from the domain, unless rounding hides it. */
  private boolean separate(double[] projected) {
    Vectors.add(-1, projected, outside);
    double distance = Vectors.norm(outside);
    double size = Vectors.norm(projected);
    if (distance <= 4 * Vectors.EPSILON * size) {
      return false;
    }
    Vectors.copy(projected, foot);
    if (distance < SHORT_NORMAL * size) {
      Vectors.step(projected, LONG_NORMAL * size / distance, outside, outside);
      Vectors.copy(outside, foot);
      geometry.project(foot);
      Vectors.add(-1, foot, outside);
    }
    if (Vectors.norm(outside) >= SHORT_NORMAL * size) {
      bundle.addNormal(foot, outside);
    }
    return true;
  }
}
