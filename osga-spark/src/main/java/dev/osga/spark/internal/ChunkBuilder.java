package dev.osga.spark.internal;

import dev.osga.models.fitting.rows.Shard;
import dev.osga.models.kernel.Block;
import dev.osga.models.kernel.SparseBlock;
import dev.osga.models.kernel.Tile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;

/** Packs checked rows into blocks: dense or sparse by their entries, whatever the vectors were. */
final class ChunkBuilder {
  /** About 2 MB: Spark can cache, spill and stream a partition in pieces of this size. */
  private static final int ENTRIES = 1 << 18;

  /** What a row takes besides its entries while it waits here, in doubles. */
  private static final int ROW_OVERHEAD = 8;

  private final List<Vector> rows = new ArrayList<>();
  private double[] targets = new double[Tile.ROWS];
  private double[] weights = new double[Tile.ROWS];
  private double[] offsets = new double[Tile.ROWS];
  private long size;
  private long nonzeros;
  private long checksum;
  private long identity;

  boolean isFull() {
    return size >= ENTRIES;
  }

  boolean isEmpty() {
    return rows.isEmpty();
  }

  void add(Vector features, double target, double weight, double offset) {
    if (rows.size() == targets.length) {
      targets = Arrays.copyOf(targets, 2 * rows.size());
      weights = Arrays.copyOf(weights, targets.length);
      offsets = Arrays.copyOf(offsets, targets.length);
    }
    targets[rows.size()] = target;
    weights[rows.size()] = weight;
    offsets[rows.size()] = offset;
    rows.add(features);
    double[] values = Features.stored(features);
    long hash = mix(mix(Double.doubleToRawLongBits(target)) + Double.doubleToRawLongBits(weight));
    hash = mix(hash + Double.doubleToRawLongBits(offset));
    for (int k = 0; k < values.length; k++) {
      if (values[k] != 0) {
        hash += mix(Double.doubleToRawLongBits(values[k]) + mix(Features.index(features, k) + 1L));
        nonzeros++;
      }
    }
    size += values.length + ROW_OVERHEAD;
    checksum += mix(hash);
    identity = mix(identity + hash);
  }

  Chunk build(int columns) {
    int count = rows.size();
    List<Block> blocks = 2 * nonzeros >= (long) count * columns ? dense(columns) : sparse();
    boolean weighted = Arrays.stream(weights, 0, count).anyMatch(weight -> weight != 1);
    boolean shifted = Arrays.stream(offsets, 0, count).anyMatch(offset -> offset != 0);
    Shard shard =
        new Shard(
            blocks,
            Arrays.copyOf(targets, count),
            weighted ? Arrays.copyOf(weights, count) : null,
            shifted ? Arrays.copyOf(offsets, count) : null,
            0);
    return new Chunk(shard, columns, checksum, identity, null);
  }

  private List<Block> dense(int columns) {
    List<Block> blocks = new ArrayList<>();
    int capacity = Math.min(rows.size(), Block.denseCapacity(columns));
    double[] values = new double[capacity * columns];
    for (int first = 0; first < rows.size(); first += capacity) {
      int count = Math.min(capacity, rows.size() - first);
      for (int i = 0; i < count; i++) {
        System.arraycopy(rows.get(first + i).toArray(), 0, values, i * columns, columns);
      }
      blocks.add(Block.dense(values, count, columns));
    }
    return blocks;
  }

  private List<Block> sparse() {
    List<Block> blocks = new ArrayList<>();
    List<SparseVector> open = new ArrayList<>();
    int entries = 0;
    for (int i = 0; i < rows.size(); i++) {
      SparseVector row = rows.get(i).toSparse();
      open.add(row);
      entries += row.numActives();
      if (open.size() == Tile.ROWS || entries >= Block.ENTRIES || i == rows.size() - 1) {
        blocks.add(sparseBlock(open, entries));
        open.clear();
        entries = 0;
      }
    }
    return blocks;
  }

  private static Block sparseBlock(List<SparseVector> rows, int entries) {
    int[] starts = new int[rows.size() + 1];
    int[] indices = new int[entries];
    double[] values = new double[entries];
    for (int i = 0; i < rows.size(); i++) {
      SparseVector row = rows.get(i);
      System.arraycopy(row.indices(), 0, indices, starts[i], row.numActives());
      System.arraycopy(row.values(), 0, values, starts[i], row.numActives());
      starts[i + 1] = starts[i] + row.numActives();
    }
    return new SparseBlock(starts, indices, values);
  }

  /** The finaliser of SplitMix64. */
  private static long mix(long z) {
    z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}
