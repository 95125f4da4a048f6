package dev.osga.models.operator;

import dev.osga.internal.SparseBuilder;
import dev.osga.internal.SparseRows;
import dev.osga.models.kernel.Block;
import dev.osga.models.kernel.BlockProducts;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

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

  /** Returns the entries that are not 0, or null if there are more than this many. */
  @Nullable SparseRows nonzeros(long maxEntries) {
    SparseBuilder builder = new SparseBuilder();
    int rowsDone = 0;
    for (Block block : products.blocks()) {
      int firstRow = rowsDone;
      block.forEachEntry(columns(), (i, j, value) -> builder.add(firstRow + i, j, value));
      rowsDone += block.rows();
      if (builder.entries() > maxEntries) {
        return null;
      }
    }
    return builder.build(rows(), columns());
  }

  @Override
  protected double[] squaredColumnNorms() {
    return products.squaredColumnNorms();
  }

  @Override
  boolean isSelection() {
    SparseRows entries = nonzeros(rows());
    return entries != null
        && IntStream.range(0, rows()).allMatch(i -> entries.starts[i + 1] - entries.starts[i] <= 1);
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
