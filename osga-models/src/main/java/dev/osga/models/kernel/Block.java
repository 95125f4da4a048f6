package dev.osga.models.kernel;

import java.io.Serializable;

/** Up to {@link Tile#ROWS} immutable rows of a matrix, few enough to stay in the cache. */
public interface Block extends Serializable {
  /** The entries in a full block: under 128 KiB, so that no collector wastes space around it. */
  int ENTRIES = 16_000;

  int rows();

  /** Returns how many entries are stored. */
  int entries();

  /** Returns the entry, which is 0 if it is not stored. */
  double get(int row, int column);

  /** Shows the visitor the stored entries of a row. */
  void visit(int row, Visitor visitor);

  /** Sets {@code tile.prediction[i] = offset + <row i - center, w>}. The array w is padded. */
  void predict(Kernels kernels, Center center, double[] w, double offset, Tile tile);

  /** Adds {@code tile.derivative[i] * (row i - center)} to a padded sum. */
  void accumulate(Kernels kernels, Center center, Tile tile, double[] sum);

  /** Adds the outer product of each {@code row i - center}, times {@code tile.derivative[i]}. */
  void addOuterProducts(Center center, Tile tile, Panel panel);

  /** Receives the stored entries of one row. */
  interface Visitor {
    /** Receives a full row, which starts at {@code values[from]}. */
    void dense(double[] values, int from);

    /** Receives the entries between two positions of the arrays. */
    void sparse(int[] columns, double[] values, int from, int to);
  }
}
