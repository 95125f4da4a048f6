package dev.osga.benchmarks.constrained;

/** A matrix whose row i has the entries from {@code starts[i]} up to {@code starts[i + 1]}. */
@SuppressWarnings("ArrayRecordComponent")
record SparseRows(int[] starts, int[] indices, double[] values) {
  int count() {
    return starts.length - 1;
  }

  double times(int row, double[] x) {
    double product = 0;
    for (int at = starts[row]; at < starts[row + 1]; at++) {
      product += values[at] * x[indices[at]];
    }
    return product;
  }

  void addMultiple(double multiple, int row, double[] target) {
    for (int at = starts[row]; at < starts[row + 1]; at++) {
      target[indices[at]] += multiple * values[at];
    }
  }

  double[] dense(int row, int columns) {
    double[] entries = new double[columns];
    addMultiple(1, row, entries);
    return entries;
  }
}
