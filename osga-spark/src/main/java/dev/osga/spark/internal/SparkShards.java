package dev.osga.spark.internal;

import static java.util.Objects.requireNonNull;

import dev.osga.models.fitting.rows.Pass;
import dev.osga.models.fitting.rows.Shards;
import java.util.ArrayDeque;
import java.util.Deque;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/** Runs each pass as one job over cached rows, and keeps the multipliers beside them. */
public final class SparkShards implements Shards {
  /** Rough figures, which decide only how soon a Hessian is worth its pass. */
  private static final double JOB_NANOS = 20e6;

  private static final double SHIPPED_DOUBLE_NANOS = 40;

  private final CachedRows rows;
  private final JavaSparkContext context;
  private final int partitions;
  private final int cores;
  private final Deque<SerializedValue<ChainedPass>> moves = new ArrayDeque<>();
  private @Nullable SweepRdd multipliers;

  public SparkShards(CachedRows rows) {
    this.rows = rows;
    this.context = JavaSparkContext.fromSparkContext(rows.chunks().context());
    this.partitions = rows.chunks().getNumPartitions();
    this.cores = Math.min(partitions, context.defaultParallelism());
  }

  @Override
  public double[] reduce(Pass pass) {
    ChainedPass move = new ChainedPass(pass, moves.peekLast());
    if (pass.movesMultipliers()) {
      return advance(move);
    }
    try (SerializedValue<ChainedPass> shipped = SerializedValue.of(context, move)) {
      return sum(new SweepRdd(rows.chunks().rdd(), shipped, multipliers), shipped, pass.length());
    }
  }

  @Override
  public double overhead(double length) {
    return cores * JOB_NANOS + partitions * length * SHIPPED_DOUBLE_NANOS;
  }

  @Override
  public Shards fresh() {
    return new SparkShards(rows);
  }

  @Override
  public void close() {
    release(multipliers);
    multipliers = null;
    while (!moves.isEmpty()) {
      moves.removeLast().close();
    }
  }

  private double[] advance(ChainedPass move) {
    SerializedValue<ChainedPass> shipped = SerializedValue.byReference(context, move);
    moves.addLast(shipped);
    SweepRdd before = multipliers;
    SweepRdd after = new SweepRdd(rows.chunks().rdd(), shipped, before);
    multipliers = after;
    try {
      after.setName("OSGA multipliers").persist(StorageLevel.MEMORY_AND_DISK());
      return sum(after, shipped, move.pass().length());
    } finally {
      after.forgetPrevious();
      release(before);
      shipped.withdraw();
    }
  }

  private double[] sum(SweepRdd sweep, SerializedValue<ChainedPass> shipped, int length) {
    PartialSums total =
        SumTree.reduce(
            sweep.toJavaRDD().map(outcome -> outcome.partial),
            length,
            () -> shipped.open().pass()::merge);
    total.checkSameRows(rows.checksum());
    return requireNonNull(total.sums);
  }

  private static void release(@Nullable SweepRdd cached) {
    if (cached != null) {
      Jobs.release(cached.toJavaRDD());
    }
  }
}
