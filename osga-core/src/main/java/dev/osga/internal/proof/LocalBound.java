package dev.osga.internal.proof;

import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * Proves {@code f(z) >= height - steepness * |z - point|} at every feasible z, for each of a few
 * cuts and one point.
 *
 * @param allowedGap the error that the run accepted in its value
 */
public record LocalBound(List<Cone> cones, double allowedGap) {
  public static final LocalBound NONE = new LocalBound(List.of(), 0);

  /** Printing two digits rounds up by a twentieth at most. */
  private static final double ROUNDED_DOWN = 0.95;

  /** What one cut proves. */
  public record Cone(double height, double steepness) {}

  /** Returns this less an error, about a point that lies a distance away. */
  LocalBound lowered(double error, double distance) {
    return map(cone -> new Cone(cone.height - error - cone.steepness * distance, cone.steepness));
  }

  /** Returns this in variables whose distances stand for at most so many times as much. */
  public LocalBound stretched(double factor) {
    return map(cone -> new Cone(cone.height, factor * cone.steepness));
  }

  private LocalBound map(UnaryOperator<Cone> change) {
    return new LocalBound(cones.stream().map(change).toList(), allowedGap);
  }

  /** Returns the greatest lower bound within a distance of the point. */
  public double within(double distance) {
    return greatest(cone -> cone.height - (cone.steepness == 0 ? 0 : cone.steepness * distance));
  }

  /** Returns a summary's line on how far out the value stands, or nothing if that is nowhere. */
  public String describe(double value) {
    double radius = greatest(cone -> (cone.height - (value - allowedGap)) / cone.steepness);
    return radius > 0
        ? String.format(
            Locale.ROOT,
            "%nproved       no point within a distance of %.2g is better by more than the tolerance",
            ROUNDED_DOWN * radius)
        : "";
  }

  /** A cut that has overflowed to NaN proves nothing. */
  private double greatest(ToDoubleFunction<Cone> measure) {
    return cones.stream()
        .mapToDouble(measure)
        .filter(number -> !Double.isNaN(number))
        .max()
        .orElse(Double.NEGATIVE_INFINITY);
  }
}
