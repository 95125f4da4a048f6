package dev.osga.constraints.internal.problem;

import dev.osga.constraints.internal.linalg.SparseRows;
import dev.osga.constraints.internal.linalg.Vectors;
import dev.osga.constraints.internal.qp.Rows;
import dev.osga.spi.Region;
import java.util.Arrays;
import java.util.List;

/** x lies in a region. The values are the coordinates, so the multipliers form a normal vector. */
public final class SetBlock implements Block {
  private final Region region;
  private final SparseRows identity;
  private final RegionOutline outline;

  /** Creates the block, given a point near which the run will be. */
  public SetBlock(Region region, double[] start) {
    this.region = region;
    identity = SparseRows.diagonal(Vectors.filled(region.dimension(), 1));
    outline = RegionOutline.of(region, start);
  }

  @Override
  public int size() {
    return region.dimension();
  }

  @Override
  public Reading read(double[] x) {
    return new Reading(this, x, x, identity, identity.values);
  }

  @Override
  public void project(double[] values) {
    region.project(values);
  }

  @Override
  public Rows outline(Reading reading) {
    Rows bounds = new Rows(identity, outline.lower(), outline.upper());
    return Rows.stack(size(), List.of(bounds, outline.sum()));
  }

  @Override
  public double[] multipliers(double[] ofOutline) {
    double[] normal = Arrays.copyOf(ofOutline, size());
    double[] ofSum = Arrays.copyOfRange(ofOutline, size(), ofOutline.length);
    outline.sum().matrix().addTransposedTimes(ofSum, normal);
    return normal;
  }

  /** A projection rounds each coordinate that it ties to others relative to the largest. */
  @Override
  public double[] sizes(Reading reading) {
    double[] x = reading.x();
    double largest = Vectors.maxNorm(x);
    double[] sizes = new double[x.length];
    Arrays.setAll(sizes, j -> region.isSeparable(j) ? Math.abs(x[j]) : largest);
    return sizes;
  }
}
