package dev.osga.models.kernel;

/** Long full rows, one after another. */
final class WideBlock implements Block {
  private static final long serialVersionUID = 1;

  private final double[] values;
  private final int rows;
  private final int columns;

  /** Copies finite values that lie row after row. */
  WideBlock(double[] byRow, int rows, int columns) {
    this.values = new double[rows * columns + Kernels.PAD];
    this.rows = rows;
    this.columns = columns;
    System.arraycopy(byRow, 0, values, 0, rows * columns);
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
    addCrossMoments(kernels, center, tile, sums, new double[center.values.length]);
  }

  @Override
  public void addCrossMoments(
      Kernels kernels, Center center, Tile tile, double[] sums, double[] products) {
    kernels.moments(values, columns, center.values, tile, sums, products);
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
  public int addOuterProducts(Center center, Tile tile, Panel panel) {
    int count = 0;
    for (int i = 0; i < rows; i++) {
      if (tile.derivative[i] > 0) {
        panel.add(values, i * columns, 1, center.values, tile.derivative[i]);
        count++;
      }
    }
    return count;
  }
}
