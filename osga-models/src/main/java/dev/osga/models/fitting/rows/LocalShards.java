package dev.osga.models.fitting.rows;

import dev.osga.models.kernel.Block;
import dev.osga.models.kernel.Parallel;
import dev.osga.models.kernel.Split;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Rows in this JVM, swept on all cores in fixed groups whose sums are merged in order. */
public final class LocalShards implements Shards {
  private final Shard[] shards;
  private final long work;
  private final Map<Integer, double[][]> sumsByLength = new HashMap<>();

  private LocalShards(Shard[] shards, long work) {
    this.shards = shards;
    this.work = work;
  }

  /** Returns the rows, sharing the arrays. Null weights are all 1, and null offsets all 0. */
  public static LocalShards of(
      List<Block> blocks,
      double[] targets,
      double @Nullable [] weights,
      double @Nullable [] offsets) {
    long work = Split.work(blocks);
    int[] boundaries = Split.boundaries(blocks, Split.parts(work, 0));
    Shard[] shards = new Shard[boundaries.length - 1];
    int first = 0;
    for (int s = 0; s < shards.length; s++) {
      shards[s] =
          new Shard(
              blocks.subList(boundaries[s], boundaries[s + 1]), targets, weights, offsets, first);
      first += shards[s].rows();
    }
    return new LocalShards(shards, work);
  }

  private static LocalShards of(Shard[] shards) {
    return new LocalShards(
        shards, Arrays.stream(shards).mapToLong(shard -> Split.work(shard.blocks)).sum());
  }

  @Override
  public double[] reduce(Pass pass) {
    int length = pass.length();
    int groups = Math.min(shards.length, Math.max(2, Split.parts(work, length)));
    double[][] sums = sumsByLength.computeIfAbsent(length, unused -> new double[groups][length]);
    Parallel.forEach(
        groups,
        group -> {
          Arrays.fill(sums[group], 0);
          int end = (group + 1) * shards.length / groups;
          for (int s = group * shards.length / groups; s < end; s++) {
            pass.add(shards[s], sums[group]);
          }
        });
    for (int group = 1; group < groups; group++) {
      pass.merge(sums[0], sums[group]);
    }
    return sums[0];
  }

  @Override
  public LocalShards fresh() {
    return new LocalShards(Arrays.stream(shards).map(Shard::fresh).toArray(Shard[]::new), work);
  }

  public int rows() {
    return Arrays.stream(shards).mapToInt(Shard::rows).sum();
  }

  /** Returns whether the rows have the positions from 0 on, unlike those of a {@link #sample}. */
  public boolean isWhole() {
    Shard last = shards[shards.length - 1];
    return last.first + last.rows() == rows();
  }

  public int blocks() {
    return Arrays.stream(shards).mapToInt(shard -> shard.blocks.size()).sum();
  }

  /**
   * Returns evenly spaced blocks without copying them, for passes that need no row's position.
   *
   * @param phase from 0 to below 1, where each block lies in its share of them all
   */
  public LocalShards sample(int count, double phase) {
    double spacing = (double) blocks() / count;
    List<Shard> sample = new ArrayList<>();
    int passed = 0;
    for (Shard shard : shards) {
      int first = shard.first;
      for (Block block : shard.blocks) {
        if (sample.size() < count && ++passed > (sample.size() + phase) * spacing) {
          sample.add(shard.withBlocks(List.of(block), first));
        }
        first += block.rows();
      }
    }
    return of(sample.toArray(Shard[]::new));
  }

  /**
   * Writes a column less its centre, each entry times the root of its row's share of the weight.
   */
  public void copyWeightedColumn(RowFormat format, int column, double[] out) {
    int next = 0;
    for (Shard shard : shards) {
      int row = 0;
      for (Block block : shard.blocks) {
        for (int i = 0; i < block.rows(); i++, row++) {
          double root = Math.sqrt(shard.weight(row) * format.weightScale());
          out[next++] = root * (block.get(i, column) - format.center().get(column));
        }
      }
    }
  }

  /** Returns a dense copy of these columns of dense rows. */
  public LocalShards selectColumns(int[] columns) {
    Shard[] copies = new Shard[shards.length];
    Parallel.forEach(
        shards.length,
        s ->
            copies[s] =
                shards[s].withBlocks(Block.columnsOf(shards[s].blocks, columns), shards[s].first));
    return of(copies);
  }

  /** Returns a dense copy of the rows at these rising positions, with their multipliers. */
  public LocalShards select(int[] positions, int columns) {
    double[] targets = new double[positions.length];
    double[] weights = new double[positions.length];
    double[] offsets = new double[positions.length];
    int capacity = Block.denseCapacity(columns);
    Block[] blocks = new Block[(positions.length + capacity - 1) / capacity];
    Parallel.forEach(
        blocks.length,
        b -> {
          int end = Math.min(positions.length, (b + 1) * capacity);
          blocks[b] = copyRows(Arrays.copyOfRange(positions, b * capacity, end), columns);
        });
    LocalShards selected = of(List.of(blocks), targets, weights, offsets);
    pair(
        positions,
        selected,
        (own, row, copy, at) -> {
          targets[copy.first + at] = own.target(row);
          weights[copy.first + at] = own.weight(row);
          offsets[copy.first + at] = own.offset(row);
          copy.setMultiplier(at, own.multiplier(row));
        });
    return selected;
  }

  private Block copyRows(int[] positions, int columns) {
    double[] values = new double[positions.length * columns];
    int next = 0;
    for (Shard shard : shards) {
      int first = shard.first;
      for (int b = 0;
          next < positions.length && positions[next] < shard.first + shard.rows();
          b++) {
        Block block = shard.blocks.get(b);
        for (; next < positions.length && positions[next] < first + block.rows(); next++) {
          block.copyRow(positions[next] - first, values, next * columns);
        }
        first += block.rows();
      }
    }
    return Block.dense(values, positions.length, columns);
  }

  /** Takes back the multipliers of the rows that {@link #select} copied from these positions. */
  public void takeMultipliers(int[] positions, LocalShards selected) {
    pair(positions, selected, (own, row, copy, at) -> own.setMultiplier(row, copy.multiplier(at)));
  }

  private void pair(int[] positions, LocalShards selected, Pairing pairing) {
    int s = 0;
    for (Shard copy : selected.shards) {
      for (int at = 0; at < copy.rows(); at++) {
        int position = positions[copy.first + at];
        while (position >= shards[s].first + shards[s].rows()) {
          s++;
        }
        pairing.accept(shards[s], position - shards[s].first, copy, at);
      }
    }
  }

  private interface Pairing {
    void accept(Shard own, int row, Shard copy, int at);
  }
}
