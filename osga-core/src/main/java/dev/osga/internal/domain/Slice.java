package dev.osga.internal.domain;

import dev.osga.spi.Face;
import dev.osga.spi.Region;
import dev.osga.spi.WeightedProjection;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One factor of a product: a region, its place in the whole vector, and scratch of its length. */
final class Slice {
  final Region region;
  final int offset;
  final double[] point;
  final double[] slope;

  Slice(Region region, int offset) {
    this.region = region;
    this.offset = offset;
    point = new double[region.dimension()];
    slope = new double[region.dimension()];
  }

  /** Copies this block of the whole vector to {@link #point}, and returns that. */
  double[] readPoint(double[] whole) {
    System.arraycopy(whole, offset, point, 0, point.length);
    return point;
  }

  /** Copies this block of the whole vector to {@link #slope}, and returns that. */
  double[] readSlope(double[] whole) {
    System.arraycopy(whole, offset, slope, 0, slope.length);
    return slope;
  }

  void write(double[] part, double[] whole) {
    System.arraycopy(part, 0, whole, offset, part.length);
  }

  @Nullable WeightedProjection weightedProjection() {
    return isBox() ? (x, scales) -> region.project(x) : region.weightedProjection();
  }

  @Nullable Face face() {
    return isBox() ? new BoxFace(region) : region.face();
  }

  private boolean isBox() {
    return IntStream.range(0, region.dimension()).allMatch(region::isSeparable);
  }
}
