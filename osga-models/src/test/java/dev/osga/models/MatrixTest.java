package dev.osga.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;

import java.util.List;
import java.util.Random;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatrixTest {
  @ParameterizedTest
  @CsvSource({"1,1", "33,1", "257,3", "6000,50", "70,256", "131,257", "9,5001"})
  void productsAndEntriesMatchTheRows(int rows, int columns) {
    Random random = new Random(rows);
    double[][] a = new double[rows][];
    double[] x = random.doubles(columns, -1, 1).toArray();
    double[] y = random.doubles(rows, -1, 1).toArray();
    double[] ax = new double[rows];
    double[] aty = new double[columns];
    for (int i = 0; i < rows; i++) {
      a[i] = random.doubles(columns, -0.5, 1).map(v -> Math.max(v, 0)).toArray();
      for (int j = 0; j < columns; j++) {
        ax[i] += a[i][j] * x[j];
        aty[j] += a[i][j] * y[i];
      }
    }
    for (Matrix matrix : List.of(Matrix.of(a), Tables.sparse(a))) {
      double[] perRow = random.doubles(rows).toArray();
      double[] perColumn = random.doubles(columns).toArray();
      matrix.apply(x, perRow);
      matrix.applyAdjoint(y, perColumn);
      assertThat(Tables.distance(perRow, ax)).isLessThan(1e-11);
      assertThat(Tables.distance(perColumn, aty)).isLessThan(1e-11);
      for (int i = 0; i < rows; i++) {
        int j = random.nextInt(columns);
        assertThat(matrix.get(i, j)).isEqualTo(a[i][j]);
      }
    }
  }

  @Test
  void sparseRowsMayBeEmptyOrOutOfOrder() {
    Matrix matrix =
        Matrix.sparse(4, new int[] {0, 0, 3, 3}, new int[] {3, 0, 2}, new double[] {5, 6, 7});
    double[] out = new double[3];
    matrix.apply(new double[] {1, 10, 100, 1000}, out);
    assertThat(out).containsExactly(0, 5706, 0);
    assertThat(matrix).hasToString("sparse 3 x 4 matrix");
  }

  @Test
  void aMatrixKeepsNeitherItsInputNorItsBuilder() {
    double[] values = {1, 2, 3, 4};
    Matrix matrix = Matrix.dense(2, 2, values);
    values[2] = 9;
    assertThat(matrix.get(1, 0)).isEqualTo(3);

    Matrix.DenseBuilder builder = Matrix.denseBuilder(1).addRow(1);
    Matrix first = builder.build();
    Matrix second = builder.addRow(2).build();
    assertThat(first.rows()).isEqualTo(1);
    assertThat(first.get(0, 0)).isEqualTo(1);
    assertThat(second.get(1, 0)).isEqualTo(2);
  }

  @Test
  void aRefusedRowLeavesTheBuilderAsItWas() {
    Matrix.DenseBuilder dense = Matrix.denseBuilder(2).addRow(1, 2);
    assertRefused(() -> dense.addRow(3, Double.NaN), "row 1, column 1");
    assertThat(dense.addRow(5, 6).build().get(1, 0)).isEqualTo(5);

    Matrix.SparseBuilder sparse = Matrix.sparseBuilder();
    assertRefused(() -> sparse.addRow(new int[] {8, 8}, new double[2], 2), "index 8 twice");
    assertThat(sparse.addRow(new int[] {1}, new double[] {4}, 1).build(2).get(0, 1)).isEqualTo(4);
  }

  @Test
  void badInputIsNamed() {
    int[] one = {0, 1};
    assertRefused(() -> Matrix.of(new double[0][]), "no rows");
    assertRefused(() -> Matrix.of(new double[2][0]), "columns");
    assertRefused(() -> Matrix.of(new double[][] {{1, 2}, {3}}), "row 1 (from 0) has 1 entries");
    assertRefused(() -> Matrix.dense(2, 2, new double[3]), "need 4 values");
    assertRefused(() -> Matrix.dense(1, 1, new double[] {Double.NEGATIVE_INFINITY}), "-Infinity");
    assertRefused(() -> Matrix.sparse(2, one, new int[] {2}, new double[1]), "needs 3 columns");
    assertRefused(() -> Matrix.sparse(2, one, new int[] {-1}, new double[1]), "index -1");
    assertRefused(() -> Matrix.sparse(2, one, new int[2], new double[1]), "2 indices but 1");
    assertRefused(() -> Matrix.sparse(2, one, new int[2], new double[2]), "rowStarts");
    assertRefused(
        () -> Matrix.sparse(2, new int[] {0, 1, 0, 1}, new int[1], new double[1]), "never fall");
    Matrix matrix = Matrix.of(new double[2][3]);
    assertRefused(() -> matrix.apply(new double[2], new double[3]), "an entry per column");
    assertThatIndexOutOfBoundsException().isThrownBy(() -> matrix.get(2, 0));
  }

  private static void assertRefused(ThrowingCallable call, String message) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(message);
  }
}
