package dev.osga.internal.improver;

import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Sample;
import java.util.List;

/**
 * A blend of cuts, with the flat affine function that it becomes once normals of the domain and
 * slopes of the penalty are added. The proof is given the blend alone, so the flat form may rest on
 * normals that are only estimates.
 *
 * @param weights of the cuts: positive, with the sum 1
 * @param halfSpaces affine functions that are not positive at any feasible point
 * @param multipliers of the half-spaces, which are added to the blend
 * @param point a point of the domain, about which the blend is written
 * @param kinkSlope a subgradient at 0 of the l1 or group term
 * @param height the flat form's value at that point
 * @param slope the flat form's slope
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Aggregate(
    List<Sample> cuts,
    double[] weights,
    List<Sample> halfSpaces,
    double[] multipliers,
    double[] point,
    double[] kinkSlope,
    double height,
    double[] slope) {
  /** Returns the aggregate of one cut and half-spaces that hold their multipliers already. */
  public static Aggregate of(
      Sample cut, List<Sample> halfSpaces, double[] point, double height, double[] slope) {
    return new Aggregate(
        List.of(cut),
        new double[] {1},
        halfSpaces,
        Vectors.filled(halfSpaces.size(), 1),
        point,
        new double[point.length],
        height,
        slope);
  }
}
