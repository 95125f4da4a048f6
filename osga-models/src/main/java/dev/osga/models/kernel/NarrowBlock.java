package dev.osga.models.kernel;

import static dev.osga.models.kernel.Kernels.BAND;

import java.util.Arrays;

/**
 * Full rows that are too short to keep a vector loop busy. They lie in bands of {@link
 * Kernels#BAND} rows, each column by column, so that a vector spans rows instead of columns.
 */
final class NarrowBlock implements Block {
  /** As many as a tile has room to hold a vector for. */
  static final int MAX_COLUMNS = Tile.ROWS;

  private static final long serialVersionUID = 1;

  private final double[] values;
  private final int rows;
  private final int columns;

  /** Copies finite values that lie row after row. */
  NarrowBlock(double[] byRow, int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
    this.values = new double[bandedRows() * columns];
    for (int i = 0; i < rows; i++) {
      int start = start(i);
      for (int j = 0; j < columns; j++) {
        values[start + j * BAND] = byRow[i * columns + j];
      }
    }
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public int entries() {
    return rows * columns;
  }

  @Override
  public double get(int row, int column) {
    return values[start(row) + column * BAND];
  }

  @Override
  public int sparseEntries(int row) {
    return -1;
  }

  @Override
  public void copyRow(int row, double[] out, int from) {
    for (int j = 0; j < columns; j++) {
      out[from + j] = get(row, j);
    }
  }

  @Override
  public void addMoments(Kernels kernels, Center center, Tile tile, double[] sums) {
    Arrays.fill(tile.weight, rows, bandedRows(), 0);
    kernels.bandedSums(values, columns, center.values, tile.weight, false, tile, sums);
    kernels.bandedSums(values, columns, center.values, tile.weight, true, tile, sums);
  }

  @Override
  public void predict(Kernels kernels, Center center, double[] w, double offset, Tile tile) {
    kernels.bandedPredict(values, columns, center.values, w, offset, tile);
    Arrays.fill(tile.prediction, rows, bandedRows(), 0);
  }

  @Override
  public void squaredNorms(Kernels kernels, Center center, double[] scales, Tile tile) {
    kernels.bandedNorms(values, columns, center.values, scales, tile);
  }

  @Override
  public void accumulate(Kernels kernels, Center center, Tile tile, double[] sum) {
    Arrays.fill(tile.derivative, rows, bandedRows(), 0);
    kernels.bandedSums(values, columns, center.values, tile.derivative, false, tile, sum);
  }

  @Override
  public int addOuterProducts(Center center, Tile tile, Panel panel) {
    int count = 0;
    for (int i = 0; i < rows; i++) {
      if (tile.derivative[i] > 0) {
        panel.add(values, start(i), BAND, center.values, tile.derivative[i]);
        count++;
      }
    }
    return count;
  }

  private int start(int row) {
    return (row & -BAND) * columns + row % BAND;
  }

  private int bandedRows() {
    return (rows + BAND - 1) & -BAND;
  }
}
