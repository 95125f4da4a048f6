package dev.osga.models.fitting.problem;

import dev.osga.internal.Vectors;
import dev.osga.models.fitting.rows.EditedShards;
import dev.osga.models.fitting.rows.Pass;
import dev.osga.models.fitting.rows.Shard;
import dev.osga.models.kernel.Block;
import java.util.Arrays;

/**
 * A step of Gaussian elimination on the columns, after which a row that was gross in several is
 * gross in one, the pivot. Each of the others loses a multiple of the pivot column.
 */
public final class Elimination implements EditedShards.Edit {
  private static final long serialVersionUID = 1;

  private final int pivot;
  private final double[] multiples;

  /** Eliminates in the row that has the most gross entries, which takes one pass to find. */
  public Elimination(LinearProblem problem, GrossEntries gross) {
    int columns = problem.format.columns();
    double[] found = problem.shards.reduce(new GrossestRow(gross, columns));
    double[] row = new double[columns];
    Arrays.setAll(row, j -> gross.isGross(j, found[j + 1]) ? found[j + 1] : 0);
    int largest = 0;
    for (int j = 0; j < columns; j++) {
      largest = Math.abs(row[j]) > Math.abs(row[largest]) ? j : largest;
    }
    pivot = largest;
    multiples = new double[columns];
    Arrays.setAll(multiples, j -> j == pivot || row[j] == 0 ? 0 : row[j] / row[pivot]);
  }

  /** Returns the coefficients of the original columns, and any intercept, that score alike. */
  public double[] undo(double[] point) {
    double[] original = point.clone();
    original[pivot] -= Vectors.dot(multiples, point);
    return original;
  }

  @Override
  public Block features(Block block) {
    int columns = multiples.length;
    double[] values = new double[block.rows() * columns];
    for (int i = 0; i < block.rows(); i++) {
      double entry = block.get(i, pivot);
      for (int j = 0; j < columns; j++) {
        values[i * columns + j] = block.get(i, j) - multiples[j] * entry;
      }
    }
    return Block.dense(values, block.rows(), columns);
  }

  /** Gives the number of the row's gross entries, and then the row. */
  private record GrossestRow(GrossEntries gross, int columns) implements Pass {
    @Override
    public int length() {
      return 1 + columns;
    }

    @Override
    public void add(Shard shard, double[] sums) {
      int row = 0;
      for (Block block : shard.blocks) {
        for (int i = 0; i < block.rows(); i++, row++) {
          int count = shard.weight(row) > 0 ? gross.count(block, i) : 0;
          if (count > sums[0]) {
            sums[0] = count;
            block.copyRow(i, sums, 1);
          }
        }
      }
    }

    @Override
    public void merge(double[] sums, double[] other) {
      if (other[0] > sums[0]) {
        System.arraycopy(other, 0, sums, 0, length());
      }
    }
  }
}
