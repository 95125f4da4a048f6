package dev.osga.internal.domain;

import static com.google.common.base.Preconditions.checkArgument;

import dev.osga.Domain;
import dev.osga.internal.Regions;
import dev.osga.spi.Region;

/** The points {@code offset + z}, for z in another domain. */
public final class Shifted implements Domain {
  private final Domain inner;
  private final double[] offset;

  /** Keeps the offset without a copy. */
  public Shifted(Domain inner, double[] offset) {
    this.inner = inner;
    this.offset = offset;
  }

  @Override
  public Region region(int dimension) {
    checkArgument(
        dimension == offset.length,
        "the offset of the shifted domain has %s entries, but the problem has %s coordinates; give"
            + " one for each",
        offset.length,
        dimension);
    Region region = inner.region(dimension);
    // A shift leaves R^n as it is, and would only cost a preconditioner its short steps.
    return Regions.isWholeSpace(region) ? region : new ShiftedRegion(region, offset);
  }

  @Override
  public String toString() {
    return inner + ", shifted";
  }
}
