package dev.osga.models.kernel;

import dev.osga.internal.SparseRows.EntryConsumer;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** Up to {@link Tile#ROWS} immutable rows of a matrix, few enough to stay in the cache. */
public interface Block extends Serializable {
  /** The entries in a full block: under 128 KiB, so that no collector wastes space around it. */
  int ENTRIES = 16_000;

  /** Returns the rows in a full dense block of this width. */
  static int denseCapacity(int columns) {
    int multiple = columns <= NarrowBlock.MAX_COLUMNS ? Kernels.BAND : Kernels.PAD;
    // The kernels take eight rows at once, but eight of the very longest overflow an array.
    int least = columns < Integer.MAX_VALUE / (2 * Kernels.PAD) ? Kernels.PAD : Kernels.PAD / 2;
    return Math.max(least, Math.min(Tile.ROWS, ENTRIES / columns) & -multiple);
  }

  /** Returns a block with a copy of finite values that lie row after row. */
  static Block dense(double[] values, int rows, int columns) {
    return columns <= NarrowBlock.MAX_COLUMNS
        ? new NarrowBlock(values, rows, columns)
        : new WideBlock(values, rows, columns);
  }

  /** Returns a dense copy of these columns of the blocks. */
  static List<Block> columnsOf(List<Block> blocks, int[] columns) {
    int capacity = denseCapacity(columns.length);
    int longest = blocks.stream().mapToInt(Block::rows).max().orElse(0);
    double[] open = new double[(capacity + longest) * columns.length];
    List<Block> copies = new ArrayList<>();
    int rows = 0;
    for (Block block : blocks) {
      block.copyColumns(columns, open, rows * columns.length);
      for (rows += block.rows(); rows >= capacity; rows -= capacity) {
        copies.add(dense(open, capacity, columns.length));
        System.arraycopy(
            open, capacity * columns.length, open, 0, (rows - capacity) * columns.length);
      }
    }
    if (rows > 0) {
      copies.add(dense(open, rows, columns.length));
    }
    return copies;
  }

  int rows();

  /** Returns how many entries are stored. */
  int entries();

  /** Returns the entry, which is 0 if it is not stored. */
  double get(int row, int column);

  /** Returns how many entries a sparse row stores, or -1 for a dense one. */
  int sparseEntries(int row);

  /** Overwrites the array from this position to its end with the row. */
  void copyRow(int row, double[] out, int from);

  /** Passes on each stored entry, for rows of this length. */
  default void forEachEntry(int length, EntryConsumer consumer) {
    double[] row = new double[length];
    for (int i = 0; i < rows(); i++) {
      copyRow(i, row, 0);
      for (int j = 0; j < length; j++) {
        consumer.accept(i, j, row[j]);
      }
    }
  }

  /** Writes the entries in these columns to the array, row after row from this position on. */
  default void copyColumns(int[] picked, double[] out, int from) {
    // All rows at once, so that their waits for memory overlap.
    for (int k = 0; k < picked.length; k++) {
      for (int i = 0; i < rows(); i++) {
        out[from + i * picked.length + k] = get(i, picked[k]);
      }
    }
  }

  /** Returns a copy of these rising columns, of which there is at least one. */
  default Block select(int[] picked) {
    double[] values = new double[rows() * picked.length];
    copyColumns(picked, values, 0);
    return dense(values, rows(), picked.length);
  }

  /**
   * Adds to four padded arrays of sums that lie in one: the weighted stored entries less the
   * centre, their weighted squares and, from a sparse block only, their weights and their number.
   */
  void addMoments(Kernels kernels, Center center, Tile tile, double[] sums);

  /**
   * Does the same as {@link #addMoments}, and adds {@code tile.weight[i] * tile.target[i] * (row i
   * - center)} to the padded products.
   */
  default void addCrossMoments(
      Kernels kernels, Center center, Tile tile, double[] sums, double[] products) {
    addMoments(kernels, center, tile, sums);
    for (int i = 0; i < tile.size; i++) {
      tile.derivative[i] = tile.weight[i] * tile.target[i];
    }
    accumulate(kernels, center, tile, products);
  }

  /** Sets {@code tile.prediction[i] = offset + <row i - center, w>}. The array w is padded. */
  void predict(Kernels kernels, Center center, double[] w, double offset, Tile tile);

  /** Sets {@code tile.derivative[i] = |(row i - center) * scales|^2}, entry by entry. */
  default void squaredNorms(Kernels kernels, Center center, double[] scales, Tile tile) {
    for (int i = 0; i < rows(); i++) {
      double sum = 0;
      for (int j = 0; j < scales.length; j++) {
        double x = (get(i, j) - center.get(j)) * scales[j];
        sum += x * x;
      }
      tile.derivative[i] = sum;
    }
  }

  /** Adds {@code tile.derivative[i] * (row i - center)} to a padded sum. */
  void accumulate(Kernels kernels, Center center, Tile tile, double[] sum);

  /**
   * Adds the outer product of each {@code row i - center}, times {@code tile.derivative[i]}, and
   * returns how many of those factors are positive.
   */
  int addOuterProducts(Center center, Tile tile, Panel panel);
}
