package dev.osga.internal;

import dev.osga.spi.Region;
import java.util.stream.IntStream;

/** What a region's bounds say about it. */
public final class Regions {
  private Regions() {}

  /** Returns whether a coordinate may take any value, whatever the others are. */
  public static boolean isFree(Region region, int i) {
    return region.isSeparable(i)
        && region.lower(i) == Double.NEGATIVE_INFINITY
        && region.upper(i) == Double.POSITIVE_INFINITY;
  }

  /** Returns whether the region is all of R^n. */
  public static boolean isWholeSpace(Region region) {
    return IntStream.range(0, region.dimension()).allMatch(i -> isFree(region, i));
  }
}
