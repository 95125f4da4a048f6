package dev.osga.spark.internal;

import org.apache.spark.Partition;
import org.apache.spark.TaskContext;
import org.apache.spark.rdd.RDD;
import org.jspecify.annotations.Nullable;
import scala.collection.Iterator;
import scala.jdk.javaapi.CollectionConverters;
import scala.reflect.ClassTag;

/**
 * The outcome of one pass, with one element in each partition. Those that move the multipliers are
 * cached, and the next pass reads them.
 *
 * <p>Its only parent is the rows. The previous multipliers are a short cut that is dropped once
 * this RDD is cached, so the lineage never grows. A local checkpoint would cut it too, but would
 * not survive a lost executor.
 */
final class SweepRdd extends RDD<Multipliers> {
  private static final long serialVersionUID = 1;

  private final RDD<Chunk> rows;
  private final SerializedValue<ChainedPass> move;
  private volatile @Nullable SweepRdd previous;

  SweepRdd(RDD<Chunk> rows, SerializedValue<ChainedPass> move, @Nullable SweepRdd previous) {
    super(rows, ClassTag.apply(Multipliers.class));
    this.rows = rows;
    this.move = move;
    this.previous = previous;
  }

  void forgetPrevious() {
    previous = null;
  }

  @Override
  public Partition[] getPartitions() {
    return rows.partitions();
  }

  @Override
  public Iterator<Multipliers> compute(Partition partition, TaskContext task) {
    SweepRdd cached = previous;
    Multipliers known = cached == null ? null : Jobs.only(cached.iterator(partition, task));
    var chunks = CollectionConverters.asJava(rows.iterator(partition, task));
    return Iterator.single(PartitionSweep.run(chunks, move.open(), known));
  }
}
