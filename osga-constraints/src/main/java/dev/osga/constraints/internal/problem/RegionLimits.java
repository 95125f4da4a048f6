package dev.osga.constraints.internal.problem;

import dev.osga.constraints.internal.qp.LimitedRows;
import dev.osga.internal.SparseRows;
import dev.osga.internal.Vectors;
import dev.osga.spi.Region;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A polyhedron that holds a region, from what any region tells: the bounds of its coordinates, and
 * the range of the sum of those that it ties together. For a box or a simplex it is the region.
 *
 * @param sum one row, or none if the sum has no limit
 */
@SuppressWarnings("ArrayRecordComponent")
record RegionLimits(double[] lower, double[] upper, LimitedRows sum) {
  /** A range this narrow beside the sum's terms is the rounding of a fixed sum. */
  private static final double FIXED = 1e-13;

  static RegionLimits of(Region region, double[] near) {
    int n = region.dimension();
    double[] lower = new double[n];
    double[] upper = new double[n];
    Arrays.setAll(lower, region::lower);
    Arrays.setAll(upper, region::upper);
    return new RegionLimits(lower, upper, sum(region, near));
  }

  private static LimitedRows sum(Region region, double[] near) {
    int n = region.dimension();
    int[] tied = IntStream.range(0, n).filter(j -> !region.isSeparable(j)).toArray();
    double[] ones = new double[n];
    for (int j : tied) {
      ones[j] = 1;
    }
    double[] origin = near.clone();
    region.project(origin);
    double sum = Vectors.dot(ones, origin);
    double least = sum + region.linearMinimum(ones, origin);
    double most = sum - region.linearMinimum(Vectors.times(-1, ones), origin);
    if (tied.length == 0 || !(Double.isFinite(least) || Double.isFinite(most))) {
      return LimitedRows.none(n);
    }
    SparseRows row =
        new SparseRows(n, new int[] {0, tied.length}, tied, Vectors.filled(tied.length, 1));
    return most - least <= FIXED * Vectors.absDot(ones, origin)
        ? LimitedRows.one(row, sum, sum)
        : LimitedRows.one(row, least, most);
  }
}
