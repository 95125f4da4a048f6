package dev.osga.models.fitting;

import dev.osga.models.kernel.Block;
import dev.osga.models.kernel.Parallel;
import dev.osga.models.kernel.Split;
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
  public Shards fresh() {
    Shard[] fresh = new Shard[shards.length];
    for (int s = 0; s < fresh.length; s++) {
      fresh[s] = shards[s].fresh();
    }
    return new LocalShards(fresh, work);
  }
}
