package dev.osga.internal.geometry;

import dev.osga.spi.Face;
import dev.osga.spi.ProxFunction;
import dev.osga.spi.Region;
import dev.osga.spi.WeightedProjection;
import org.jspecify.annotations.Nullable;

/** A region that counts its projections, those behind the default methods included. */
public final class CountedRegion extends Region {
  private final Region region;
  private final boolean hasOwnMembership;
  private final boolean hasOwnProx;
  private long projections;

  public CountedRegion(Region region) {
    super(region.dimension());
    this.region = region;
    hasOwnMembership = overrides("contains", double[].class);
    hasOwnProx = overrides("prox", double[].class, double.class);
  }

  private boolean overrides(String name, Class<?>... parameters) {
    try {
      return region.getClass().getMethod(name, parameters).getDeclaringClass() != Region.class;
    } catch (NoSuchMethodException e) {
      throw new LinkageError("Region has no method " + name, e);
    }
  }

  public long projections() {
    return projections;
  }

  public boolean hasOwnProx() {
    return hasOwnProx;
  }

  /** Returns whether {@link #contains} needs no projection. */
  boolean hasOwnMembership() {
    return hasOwnMembership;
  }

  @Override
  public void project(double[] x) {
    projections++;
    region.project(x);
  }

  @Override
  public boolean contains(double[] x) {
    return hasOwnMembership ? region.contains(x) : super.contains(x);
  }

  @Override
  public ProxFunction prox(double[] center, double q0) {
    return hasOwnProx ? region.prox(center, q0) : super.prox(center, q0);
  }

  @Override
  public double lower(int i) {
    return region.lower(i);
  }

  @Override
  public double upper(int i) {
    return region.upper(i);
  }

  @Override
  public boolean isSeparable(int i) {
    return region.isSeparable(i);
  }

  @Override
  public double linearMinimum(double[] h, double[] origin) {
    return region.linearMinimum(h, origin);
  }

  @Override
  public @Nullable Face face() {
    return region.face();
  }

  @Override
  public @Nullable WeightedProjection weightedProjection() {
    WeightedProjection weighted = region.weightedProjection();
    if (weighted == null) {
      return null;
    }
    return (x, scales) -> {
      projections++;
      weighted.project(x, scales);
    };
  }
}
