package dev.osga.models.operator;

import dev.osga.internal.SparseRows;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The QR factors of {@code B = diag(scales) A} for a matrix A with a band and a border, by Givens
 * rotations of one row at a time (George and Heath, "Solution of sparse linear least squares
 * problems using Givens rotations", 1980).
 *
 * <p>Second differences of n points have a condition number near n^2, and the scales of an
 * interior-point method span twenty orders of magnitude. Normal equations would square both, so the
 * rotations are kept and {@link #solve} works with Q.
 */
public final class BandedQr {
  private final SparseRows rows;
  private final BandOrdering ordering;
  private final int width;
  private final int length;

  /** The rows by their first place, so that none travels further than the band is wide. */
  private final int[] rowOrder;

  private final int[] firstPlaces;

  /** A row of R has the band from its diagonal on, then the border. */
  private final double[][] r;

  /** For each row in order, one rotation for each entry of a row of R. */
  private final double[] cosines;

  private final double[] sines;

  public BandedQr(SparseRows rows, BandOrdering ordering) {
    this.rows = rows;
    this.ordering = ordering;
    width = ordering.width;
    length = ordering.rowLength();
    firstPlaces = IntStream.range(0, rows.rows()).map(i -> ordering.firstPlace(rows, i)).toArray();
    rowOrder =
        IntStream.range(0, rows.rows())
            .boxed()
            .sorted(Comparator.comparingInt(i -> firstPlaces[i]))
            .mapToInt(i -> i)
            .toArray();
    r = new double[rows.columns()][length];
    cosines = new double[rows.rows() * length];
    sines = new double[cosines.length];
  }

  /**
   * Factors the scaled rows below a diagonal matrix.
   *
   * @param damping positive squares of that diagonal, one for each column
   */
  public void factor(double[] scales, double[] damping) {
    for (int j = 0; j < r.length; j++) {
      int place = ordering.places[j];
      Arrays.fill(r[place], 0);
      r[place][diagonal(place)] = Math.sqrt(damping[j]);
    }
    double[] row = new double[length];
    int rotation = 0;
    for (int i : rowOrder) {
      Arrays.fill(row, 0);
      for (int k = rows.starts[i]; k < rows.starts[i + 1]; k++) {
        int place = ordering.places[rows.indices[k]];
        row[place < ordering.banded ? place - firstPlaces[i] : diagonal(place)] =
            scales[i] * rows.values[k];
      }
      for (int entry = 0; entry < length; entry++, rotation++) {
        int place = place(firstPlaces[i], entry);
        sines[rotation] = 0;
        if (place >= 0 && row[diagonal(place)] != 0) {
          eliminate(r[place], row, diagonal(place), rotation);
        }
        if (entry < width) {
          System.arraycopy(row, 1, row, 0, width - 1);
          row[width - 1] = 0;
        }
      }
    }
  }

  private void eliminate(double[] upper, double[] row, int pivot, int rotation) {
    double norm = Math.sqrt(upper[pivot] * upper[pivot] + row[pivot] * row[pivot]);
    double cos = upper[pivot] / norm;
    double sin = row[pivot] / norm;
    for (int j = pivot; j < row.length; j++) {
      double above = upper[j];
      upper[j] = cos * above + sin * row[j];
      row[j] = cos * row[j] - sin * above;
    }
    cosines[rotation] = cos;
    sines[rotation] = sin;
  }

  /**
   * Solves {@code v = B x + c} and {@code B^T v + damping x = g} in place (Bjorck, "Iterative
   * refinement of linear least squares solutions I", 1967).
   *
   * @param perRow c on entry and v on return
   * @param perColumn g on entry and x on return
   */
  public void solve(double[] perRow, double[] perColumn) {
    double[] rotated = new double[r.length];
    applyQTransposed(perRow, rotated);
    double[] h = new double[r.length];
    for (int j = 0; j < h.length; j++) {
      h[ordering.places[j]] = perColumn[j];
    }
    solveTransposed(h);
    Arrays.setAll(rotated, place -> h[place] - rotated[place]);
    solveTriangular(rotated);
    Arrays.setAll(perColumn, j -> rotated[ordering.places[j]]);
    applyQ(perRow, h);
  }

  private void applyQTransposed(double[] perRow, double[] perPlace) {
    for (int turn = 0; turn < rowOrder.length; turn++) {
      for (int entry = 0; entry < length; entry++) {
        rotate(turn, entry, 1, perRow, perPlace);
      }
    }
  }

  private void applyQ(double[] perRow, double[] perPlace) {
    for (int turn = rowOrder.length - 1; turn >= 0; turn--) {
      for (int entry = length - 1; entry >= 0; entry--) {
        rotate(turn, entry, -1, perRow, perPlace);
      }
    }
  }

  private void rotate(int turn, int entry, double sense, double[] perRow, double[] perPlace) {
    double sin = sense * sines[turn * length + entry];
    if (sin != 0) {
      double cos = cosines[turn * length + entry];
      int i = rowOrder[turn];
      int place = place(firstPlaces[i], entry);
      double above = perPlace[place];
      perPlace[place] = cos * above + sin * perRow[i];
      perRow[i] = cos * perRow[i] - sin * above;
    }
  }

  private void solveTransposed(double[] v) {
    for (int place = 0; place < v.length; place++) {
      v[place] /= r[place][diagonal(place)];
      for (int entry = diagonal(place) + 1; entry < length; entry++) {
        int other = place(place, entry);
        if (other >= 0) {
          v[other] -= r[place][entry] * v[place];
        }
      }
    }
  }

  private void solveTriangular(double[] v) {
    for (int place = v.length - 1; place >= 0; place--) {
      for (int entry = diagonal(place) + 1; entry < length; entry++) {
        int other = place(place, entry);
        if (other >= 0) {
          v[place] -= r[place][entry] * v[other];
        }
      }
      v[place] /= r[place][diagonal(place)];
    }
  }

  /** Returns the entry that holds the diagonal in this row of R. */
  private int diagonal(int place) {
    return place < ordering.banded ? 0 : width + place - ordering.banded;
  }

  /** Returns the place of an entry of a row that begins at the first place; -1 past the band. */
  private int place(int first, int entry) {
    if (entry >= width) {
      return ordering.banded + entry - width;
    }
    return first + entry < ordering.banded ? first + entry : -1;
  }
}
