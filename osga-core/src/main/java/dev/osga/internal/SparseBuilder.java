package dev.osga.internal;

import java.util.Arrays;

/** Collects the entries of a {@link SparseRows}, in any order of the rows. */
public final class SparseBuilder {
  private int[] rowOf = {};
  private int[] columnOf = {};
  private double[] valueOf = {};
  private int entries;

  /** Adds an entry unless it is 0. Each place may be given once. */
  public void add(int row, int column, double value) {
    if (value == 0) {
      return;
    }
    if (entries == rowOf.length) {
      rowOf = Arrays.copyOf(rowOf, 2 * entries + 1);
      columnOf = Arrays.copyOf(columnOf, rowOf.length);
      valueOf = Arrays.copyOf(valueOf, rowOf.length);
    }
    rowOf[entries] = row;
    columnOf[entries] = column;
    valueOf[entries++] = value;
  }

  /** Adds all entries of the block, with its first row at the given one. */
  public void addAll(int firstRow, SparseRows block) {
    block.forEachEntry((row, column, value) -> add(firstRow + row, column, value));
  }

  public int entries() {
    return entries;
  }

  public SparseRows build(int rows, int columns) {
    int[] starts = new int[rows + 1];
    for (int k = 0; k < entries; k++) {
      starts[rowOf[k] + 1]++;
    }
    for (int i = 0; i < rows; i++) {
      starts[i + 1] += starts[i];
    }
    SparseRows built = new SparseRows(columns, starts, new int[entries], new double[entries]);
    int[] next = starts.clone();
    for (int k = 0; k < entries; k++) {
      int at = next[rowOf[k]]++;
      built.indices[at] = columnOf[k];
      built.values[at] = valueOf[k];
    }
    return built;
  }
}
