package dev.osga.internal.geometry;

import dev.osga.internal.domain.Defaults;
import dev.osga.spi.Face;
import dev.osga.spi.ProxFunction;
import dev.osga.spi.Region;
import dev.osga.spi.WeightedProjection;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A region that counts its projections, those behind the default methods included. */
public final class CountedRegion extends Region {
  private final Region region;
  private final boolean hasOwnMembership;
  private boolean hasOwnProx;
  private final boolean isDear;
  private long projections;

  /** Of the last point that was projected or found inside. */
  private int hashInside;

  public CountedRegion(Region region) {
    super(region.dimension());
    this.region = region;
    hasOwnMembership = !Defaults.inheritsContains(region);
    isDear = !region.isSeparable(0) && (!hasOwnMembership || region.weightedProjection() == null);
  }

  public long projections() {
    return projections;
  }

  /** Returns whether the last result of {@link #prox} was other than the default. */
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
    hashInside = hash(x);
  }

  /** Returns whether the last point known to be inside was this one, but for a chance of 1e-9. */
  boolean wasLastSeenInside(double[] x) {
    return hash(x) == hashInside && hashInside != 0;
  }

  /** Is 0 where a test is as cheap. */
  private int hash(double[] x) {
    return isDear ? Arrays.hashCode(x) : 0;
  }

  @Override
  public boolean contains(double[] x) {
    projections += hasOwnMembership ? 0 : 1;
    boolean inside = region.contains(x);
    hashInside = inside ? hash(x) : hashInside;
    return inside;
  }

  @Override
  public ProxFunction prox(double[] center, double q0) {
    ProxFunction prox = region.prox(center, q0);
    hasOwnProx = !Defaults.isInherited(prox, region);
    return hasOwnProx ? prox : super.prox(prox.center(), prox.q0());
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
