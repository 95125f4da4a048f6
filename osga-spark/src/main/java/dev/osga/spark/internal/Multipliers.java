package dev.osga.spark.internal;

import java.io.Serializable;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One partition's multipliers after a move, and the sums of the pass that moved them. */
final class Multipliers implements Serializable {
  private static final long serialVersionUID = 1;

  /** By {@link Chunk#identity}: a partition that is computed again may change its order. */
  private final Map<Long, double[]> byChunk;

  final PartialSums partial;

  Multipliers(Map<Long, double[]> byChunk, PartialSums partial) {
    this.byChunk = byChunk;
    this.partial = partial;
  }

  /** Returns the chunk's multipliers, which must not be changed, or null if it is unknown. */
  double @Nullable [] of(Chunk chunk) {
    return byChunk.get(chunk.identity());
  }
}
