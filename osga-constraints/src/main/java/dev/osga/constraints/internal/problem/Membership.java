package dev.osga.constraints.internal.problem;

import dev.osga.constraints.internal.qp.LimitedRows;
import dev.osga.internal.SparseRows;
import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Sample;
import dev.osga.spi.Region;
import java.util.Arrays;
import java.util.List;

/** x lies in a region. The values are the coordinates, so the multipliers form a normal vector. */
public final class Membership implements Condition {
  private final Region region;
  private final SparseRows identity;
  private final RegionLimits outline;

  /** Creates the condition, given a point near which the run will be. */
  public Membership(Region region, double[] start) {
    this.region = region;
    identity = SparseRows.diagonal(Vectors.filled(region.dimension(), 1));
    outline = RegionLimits.of(region, start);
  }

  @Override
  public int size() {
    return region.dimension();
  }

  @Override
  public Linearization read(double[] x) {
    return new Linearization(this, x, x, identity, identity.values, null);
  }

  @Override
  public void project(double[] values) {
    region.project(values);
  }

  @Override
  public LimitedRows outline(Linearization linearization) {
    LimitedRows bounds = new LimitedRows(identity, outline.lower(), outline.upper());
    return LimitedRows.stack(size(), List.of(bounds, outline.sum()));
  }

  @Override
  public double[] multipliers(double[] ofOutline) {
    double[] normal = Arrays.copyOf(ofOutline, size());
    double[] ofSum = Arrays.copyOfRange(ofOutline, size(), ofOutline.length);
    outline.sum().matrix().addTransposedTimes(ofSum, normal);
    return normal;
  }

  /** Returns the half-space that a projection reveals, with its normal times a factor. */
  public static Sample halfSpace(double[] normal, double[] foot, double factor) {
    Sample form = new Sample(foot.length);
    form.clearAbout(foot, 0);
    double size = Vectors.maxNorm(foot) + Vectors.maxNorm(normal);
    for (int j = 0; j < foot.length; j++) {
      form.slope[j] = factor * normal[j];
      form.slopeTerms[j] = factor * size;
    }
    form.magnitude = Vectors.absDot(form.slopeTerms, foot);
    return form;
  }

  /** A projection rounds each coordinate that it ties to others relative to the largest. */
  @Override
  public double[] sizes(Linearization linearization) {
    double[] x = linearization.x();
    double largest = Vectors.maxNorm(x);
    double[] sizes = new double[x.length];
    Arrays.setAll(sizes, j -> region.isSeparable(j) ? Math.abs(x[j]) : largest);
    return sizes;
  }
}
