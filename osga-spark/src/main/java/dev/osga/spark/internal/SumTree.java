package dev.osga.spark.internal;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiConsumer;
import org.apache.spark.HashPartitioner;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/**
 * A tree aggregation in one job. Unlike {@code treeAggregate} it merges in a fixed order, so a run
 * repeats bit for bit, and it shuffles only when the sums are too large to go to the driver.
 */
public final class SumTree {
  /** Sums this small, or this few, reach the driver sooner than a shuffle could merge them. */
  private static final long DIRECT_BYTES = 8 << 20;

  private static final int DIRECT_PARTITIONS = 8;

  private SumTree() {}

  /**
   * Returns the total.
   *
   * @param leaves one element in each partition
   * @param length the length of the sums
   */
  public static PartialSums reduce(JavaRDD<PartialSums> leaves, int length, Merging merging) {
    JavaRDD<PartialSums> level = leaves;
    int parts = leaves.getNumPartitions();
    while (parts > DIRECT_PARTITIONS && (long) parts * length * Double.BYTES > DIRECT_BYTES) {
      parts = (int) Math.ceil(Math.sqrt(parts));
      level =
          level
              .mapToPair(part -> new Tuple2<>(TaskContext.getPartitionId(), part))
              .repartitionAndSortWithinPartitions(new HashPartitioner(parts))
              .values()
              .mapPartitions(group -> merge(group, merging));
    }
    try {
      return PartialSums.merge(Jobs.onePerPartition(level), merging.merger());
    } finally {
      if (parts < leaves.getNumPartitions()) {
        level.rdd().cleanShuffleDependencies(false); // Stops at cached RDDs, so spares the user's.
      }
    }
  }

  private static Iterator<PartialSums> merge(Iterator<PartialSums> group, Merging merging) {
    return List.of(PartialSums.merge(() -> group, merging.merger())).iterator();
  }

  /** Gives a task the function that merges its second argument into the first. */
  public interface Merging extends Serializable {
    BiConsumer<double[], double[]> merger();
  }
}
