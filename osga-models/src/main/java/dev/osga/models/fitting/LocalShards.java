package dev.osga.models.fitting;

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

  /** Returns the rows, sharing the arrays. Null weights are all 1. */
  public static LocalShards of(List<Block> blocks, double[] targets, double @Nullable [] weights) {
    long work = Split.work(blocks);
    int[] boundaries = Split.boundaries(blocks, Split.parts(work, 0));
    Shard[] shards = new Shard[boundaries.length - 1];
    int first = 0;
    for (int s = 0; s < shards.length; s++) {
      shards[s] =
          new Shard(blocks.subList(boundaries[s], boundaries[s + 1]), targets, weights, first);
      first += shards[s].rows();
    }
    return new LocalShards(shards, work);
  }

  @Override
  public double[] reduce(Pass pass) {
    int length = pass.length();
    int groups = Math.min(shards.length, Math.max(2, Split.parts(work, length)));
    double[][] sums = sumsByLength.computeIfAbsent(length, unused -> new double[groups][length]);
    int size = shards.length / groups;
    Parallel.forEach(
        groups,
        group -> {
          Arrays.fill(sums[group], 0);
          for (int s = group * size; s < (group + 1) * size; s++) {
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
    Shard[] fresh = new Shard[shards.length];
    for (int s = 0; s < fresh.length; s++) {
      fresh[s] = shards[s].fresh();
    }
    return new LocalShards(fresh, work);
  }

  int rows() {
    Shard last = shards[shards.length - 1];
    return last.first + last.rows();
  }

  /** Returns a dense copy of the rows at these rising positions, with their multipliers. */
  LocalShards select(int[] positions, int columns) {
    double[] targets = new double[positions.length];
    double[] weights = new double[positions.length];
    int capacity = Block.denseCapacity(columns);
    double[] open = new double[capacity * columns];
    List<Block> blocks = new ArrayList<>();
    int next = 0;
    for (Shard shard : shards) {
      int first = shard.first;
      for (Block block : shard.blocks) {
        while (next < positions.length && positions[next] < first + block.rows()) {
          targets[next] = shard.target(positions[next] - shard.first);
          weights[next] = shard.weight(positions[next] - shard.first);
          block.copyRow(positions[next] - first, open, next % capacity * columns);
          if (++next % capacity == 0 || next == positions.length) {
            blocks.add(Block.dense(open, (next - 1) % capacity + 1, columns));
          }
        }
        first += block.rows();
      }
    }
    LocalShards selected = of(blocks, targets, weights);
    pair(positions, selected, (own, row, copy, at) -> copy.setMultiplier(at, own.multiplier(row)));
    return selected;
  }

  /** Takes back the multipliers of the rows that {@link #select} copied from these positions. */
  void takeMultipliers(int[] positions, LocalShards selected) {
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
