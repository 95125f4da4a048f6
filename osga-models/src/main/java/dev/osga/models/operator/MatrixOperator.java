package dev.osga.models.operator;

import dev.osga.models.kernel.Block;
import dev.osga.models.kernel.BlockProducts;

/** A stored matrix, as the packages behind the public classes see it. */
public final class MatrixOperator extends CheckedOperator {
  private final BlockProducts products;

  public MatrixOperator(BlockProducts products) {
    super("matrix", products.rows(), products.columns());
    this.products = products;
  }

  public double get(int row, int column) {
    return products.get(row, column);
  }

  /** Returns how many entries are stored, which is the work of one product. */
  public long storedEntries() {
    return products.blocks().stream().mapToLong(Block::entries).sum();
  }

  @Override
  protected double[] squaredColumnNorms() {
    return products.squaredColumnNorms();
  }

  @Override
  protected void forward(double[] x, double[] out) {
    products.apply(x, out);
  }

  @Override
  protected void backward(double[] y, double[] out) {
    products.applyAdjoint(y, out);
  }
}
