package dev.osga.internal.proof;

import java.util.List;

/**
 * Proves {@code f(z) >= height - steepness * |z - point|} at every feasible z, for each of a few
 * cuts and one point.
 */
public record LocalBound(List<Cone> cones) {
  public static final LocalBound NONE = new LocalBound(List.of());

  /** What one cut proves. */
  public record Cone(double height, double steepness) {}

  /** Returns this less an error, about a point that lies a distance away. */
  LocalBound lowered(double error, double distance) {
    return new LocalBound(
        cones.stream()
            .map(cone -> new Cone(cone.height - error - cone.steepness * distance, cone.steepness))
            .toList());
  }

  /** Returns the greatest lower bound within a distance of the point. */
  public double within(double distance) {
    double bound = Double.NEGATIVE_INFINITY;
    for (Cone cone : cones) {
      double candidate = cone.height - (cone.steepness == 0 ? 0 : cone.steepness * distance);
      // Written so that a candidate that overflowed to NaN is ignored.
      bound = candidate > bound ? candidate : bound;
    }
    return bound;
  }

  /** Returns the distance within which f stays above a level, rounded down; 0 if there is none. */
  public double radius(double level) {
    double radius = 0;
    for (Cone cone : cones) {
      double candidate = (cone.height - level) / cone.steepness;
      radius = candidate > radius ? candidate : radius;
    }
    // Printing two digits rounds up by a twentieth at most.
    return 0.95 * radius;
  }
}
