package dev.osga.models.kernel;

/** Full rows, one after another. */
public final class DenseBlock implements Block {
  private static final long serialVersionUID = 1;

  private final double[] values;
  private final int rows;
  private final int columns;

  /** Takes over finite values, which must be followed by {@link Kernels#PAD} more. */
  public DenseBlock(double[] values, int rows, int columns) {
    this.values = values;
    this.rows = rows;
    this.columns = columns;
  }

  /** Returns the rows in a full block of this width. */
  public static int capacity(int columns) {
    return Math.max(4, Math.min(Tile.ROWS, ENTRIES / columns) & -Kernels.PAD);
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
    return values[row * columns + column];
  }

  @Override
  public int sparseEntries(int row) {
    return -1;
  }

  @Override
  public void copyRow(int row, double[] out, int from) {
    System.arraycopy(values, row * columns, out, from, columns);
  }

  @Override
  public void addMoments(Kernels kernels, Center center, Tile tile, double[] sums) {
    kernels.moments(values, columns, center.values, tile, sums);
  }

  @Override
  public void predict(Kernels kernels, Center center, double[] w, double offset, Tile tile) {
    kernels.predict(values, columns, center.values, w, offset, tile);
  }

  @Override
  public void accumulate(Kernels kernels, Center center, Tile tile, double[] sum) {
    kernels.accumulate(values, columns, center.values, tile, sum);
  }

  @Override
  public void addOuterProducts(Center center, Tile tile, Panel panel) {
    for (int i = 0; i < rows; i++) {
      if (tile.derivative[i] > 0) {
        panel.add(values, i * columns, center.values, tile.derivative[i]);
      }
    }
  }
}
