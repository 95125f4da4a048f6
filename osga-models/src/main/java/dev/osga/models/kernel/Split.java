package dev.osga.models.kernel;

import java.util.List;

/** Divides work by the size of the data alone, so that sums do not depend on the thread count. */
public final class Split {
  private static final int MAX_PARTS = 64;

  /** Less work than this is done sooner than another thread wakes. */
  private static final long MIN_WORK = 100_000;

  /** A row's loss takes about as long as this many entries. */
  private static final int ROW_WORK = 8;

  private Split() {}

  /** Returns the work of one pass, in entries. */
  public static long work(List<Block> blocks) {
    return blocks.stream().mapToLong(Split::work).sum();
  }

  private static long work(Block block) {
    return block.entries() + (long) ROW_WORK * block.rows();
  }

  /** Returns the number of parts, a power of 2, if each needs its own sums of this length. */
  public static int parts(long work, int sums) {
    return (int) Long.highestOneBit(Math.min(MAX_PARTS, work / Math.max(MIN_WORK, 8L * sums)) | 1);
  }

  /** Returns each part's first block, and then the number of blocks. A part may be empty. */
  public static int[] boundaries(List<Block> blocks, int parts) {
    long total = work(blocks);
    int[] boundaries = new int[parts + 1];
    long done = 0;
    int next = 0;
    for (int part = 1; part <= parts; part++) {
      while (done < total * part / parts) {
        done += work(blocks.get(next++));
      }
      boundaries[part] = next;
    }
    return boundaries;
  }
}
