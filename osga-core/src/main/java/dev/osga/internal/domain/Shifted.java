package dev.osga.internal.domain;

import static com.google.common.base.Preconditions.checkArgument;

import dev.osga.Domain;
import dev.osga.spi.Region;
import java.util.stream.IntStream;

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
    boolean whole = IntStream.range(0, dimension).allMatch(i -> isFree(region, i));
    return whole ? region : new ShiftedRegion(region, offset);
  }

  private static boolean isFree(Region region, int i) {
    return region.isSeparable(i)
        && region.lower(i) == Double.NEGATIVE_INFINITY
        && region.upper(i) == Double.POSITIVE_INFINITY;
  }

  @Override
  public String toString() {
    return inner + ", shifted";
  }
}
