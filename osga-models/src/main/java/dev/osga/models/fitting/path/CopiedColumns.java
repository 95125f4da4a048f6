package dev.osga.models.fitting.path;

import dev.osga.models.fitting.problem.LinearProblem;
import dev.osga.models.fitting.rows.LocalShards;
import dev.osga.models.kernel.Kernels;
import dev.osga.models.kernel.Tile;
import java.util.ArrayList;
import java.util.List;

/** Multiplies copies of the columns, for dense data too wide for their whole Gram matrix. */
final class CopiedColumns implements ColumnProducts {
  /** The columns in one array; the kernels take eight at once. */
  private static final int BATCH = 32;

  /** The copies may fill this share of the heap. */
  private static final double HEAP_SHARE = 0.125;

  private final LinearProblem problem;
  private final LocalShards data;
  private final int rows;
  private final double[] zeros;
  private final List<double[]> batches = new ArrayList<>();
  private int count;

  CopiedColumns(LinearProblem problem, LocalShards data) {
    this.problem = problem;
    this.data = data;
    rows = data.rows();
    zeros = new double[Kernels.padded(rows)];
  }

  /** Returns how many columns the list can hold. */
  int capacity() {
    double room = HEAP_SHARE * Runtime.getRuntime().maxMemory() / Double.BYTES / rows;
    return rows < Integer.MAX_VALUE / (2 * BATCH) ? (int) room : 0;
  }

  @Override
  public void append(int column, double[] products) {
    double[] copy = new double[zeros.length];
    data.copyWeightedColumn(problem.format, column, copy);
    if (count % BATCH == 0) {
      batches.add(new double[BATCH * rows + Kernels.PAD]);
    }
    System.arraycopy(copy, 0, batches.get(count / BATCH), count % BATCH * rows, rows);
    count++;
    Tile tile = Tile.own();
    for (int first = 0; first < count; first += BATCH) {
      tile.resize(Math.min(BATCH, count - first));
      Kernels.best().predict(batches.get(first / BATCH), rows, zeros, copy, 0, tile);
      System.arraycopy(tile.prediction, 0, products, first, tile.size);
    }
  }
}
