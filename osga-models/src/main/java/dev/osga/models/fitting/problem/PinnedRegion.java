package dev.osga.models.fitting.problem;

import dev.osga.spi.Region;
import dev.osga.spi.WeightedProjection;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A region in which some separable coordinates are held at 0, which their ranges include. */
public final class PinnedRegion extends Region {
  private final Region region;
  private final int[] pinned;
  private final double[] slope;

  /** Pins these rising coordinates. */
  public PinnedRegion(Region region, int[] pinned) {
    super(region.dimension());
    this.region = region;
    this.pinned = pinned;
    this.slope = new double[region.dimension()];
  }

  @Override
  public void project(double[] x) {
    region.project(x);
    pin(x);
  }

  @Override
  public double lower(int i) {
    return Arrays.binarySearch(pinned, i) >= 0 ? 0 : region.lower(i);
  }

  @Override
  public double upper(int i) {
    return Arrays.binarySearch(pinned, i) >= 0 ? 0 : region.upper(i);
  }

  @Override
  public boolean isSeparable(int i) {
    return region.isSeparable(i);
  }

  @Override
  public double linearMinimum(double[] h, double[] origin) {
    System.arraycopy(h, 0, slope, 0, slope.length);
    pin(slope);
    return region.linearMinimum(slope, origin);
  }

  @Override
  public @Nullable WeightedProjection weightedProjection() {
    WeightedProjection projection = region.weightedProjection();
    return projection == null
        ? null
        : (x, scales) -> {
          projection.project(x, scales);
          pin(x);
        };
  }

  private void pin(double[] x) {
    for (int i : pinned) {
      x[i] = 0;
    }
  }
}
