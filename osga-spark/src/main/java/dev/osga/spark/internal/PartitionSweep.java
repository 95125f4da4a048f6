package dev.osga.spark.internal;

import dev.osga.models.fitting.rows.Pass;
import dev.osga.models.fitting.rows.Shard;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The work of one task: a pass over a partition. It changes nothing that is cached, so it can be
 * retried, or run twice at once.
 *
 * <p>Lost multipliers are rebuilt exactly, by replaying every move. Zeros would not do: the max
 * loss finds a threshold in one pass and uses it in the next, and with other multipliers in between
 * its cut would be false.
 */
final class PartitionSweep {
  private final ChainedPass move;
  private final @Nullable Multipliers known;
  private final Deque<Pass> history = new ArrayDeque<>();

  private PartitionSweep(ChainedPass move, @Nullable Multipliers known) {
    this.move = move;
    this.known = known;
  }

  /**
   * Runs the move's pass. The result holds multipliers only if the pass moves them.
   *
   * @param known the multipliers after the move's earlier one, if they are at hand
   */
  static Multipliers run(Iterator<Chunk> chunks, ChainedPass move, @Nullable Multipliers known) {
    return new PartitionSweep(move, known).run(chunks);
  }

  private Multipliers run(Iterator<Chunk> chunks) {
    Pass pass = move.pass();
    double[] sums = chunks.hasNext() ? new double[pass.length()] : null;
    Map<Long, double[]> moved = new HashMap<>();
    long checksum = 0;
    while (sums != null && chunks.hasNext()) {
      Chunk chunk = chunks.next();
      Shard shard = view(chunk);
      pass.add(shard, sums);
      checksum += chunk.checksum();
      if (pass.movesMultipliers()) {
        moved.put(chunk.identity(), shard.multipliers());
      }
    }
    return new Multipliers(moved, new PartialSums(sums, checksum));
  }

  private Shard view(Chunk chunk) {
    double[] multipliers = known == null ? null : known.of(chunk);
    if (multipliers != null) {
      boolean writes = move.pass().movesMultipliers();
      return chunk.shard().withMultipliers(writes ? multipliers.clone() : multipliers);
    }
    Shard shard = chunk.shard().fresh();
    for (Pass earlier : history()) {
      earlier.add(shard, new double[earlier.length()]);
    }
    return shard;
  }

  /** Returns the passes that moved the multipliers so far, oldest first. */
  private Deque<Pass> history() {
    if (history.isEmpty()) {
      SerializedValue<ChainedPass> link = move.earlier();
      while (link != null) {
        ChainedPass earlier = link.open();
        history.addFirst(earlier.pass());
        link = earlier.earlier();
      }
    }
    return history;
  }
}
