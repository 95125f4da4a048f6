package dev.osga.models.fitting.rows;

/** All rows of a problem, in this JVM or on a cluster. One thread uses an instance. */
public interface Shards extends AutoCloseable {
  /**
   * Runs the pass over every shard and returns the merged sums, which the caller may change and the
   * next call may overwrite. The pass's arrays may change once this has returned.
   */
  double[] reduce(Pass pass);

  /** Returns the same rows with multipliers of their own, all 0. The caller closes them. */
  Shards fresh();

  /**
   * Returns what a pass with sums of this length costs beyond its arithmetic, in nanoseconds of one
   * core: on a cluster, scheduling and traffic. {@code +Infinity} rules the pass out.
   */
  default double overhead(double length) {
    return 0;
  }

  /** Releases what this instance alone holds. */
  @Override
  default void close() {}
}
