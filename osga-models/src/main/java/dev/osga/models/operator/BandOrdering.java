package dev.osga.models.operator;

import com.google.common.primitives.Ints;
import dev.osga.internal.SparseRows;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * An order of the columns that puts each row's entries in a narrow band, but for a border of dense
 * columns at the end. It is the given order or, if that is narrower, the breadth-first one of
 * Cuthill and McKee ("Reducing the bandwidth of sparse symmetric matrices", 1969).
 */
public final class BandOrdering {
  /**
   * A column is dense if it has more entries than this times the root of the rows, as in AMD. In a
   * small problem none is, so the root itself is tried as well.
   */
  private static final double DENSE = 10;

  /** The place of each column. The band has the first {@link #banded} places. */
  final int[] places;

  final int banded;
  final int width;

  private BandOrdering(SparseRows rows, int[] band, int[] border) {
    places = new int[rows.columns()];
    banded = band.length;
    for (int place = 0; place < places.length; place++) {
      places[place < banded ? band[place] : border[place - banded]] = place;
    }
    int widest = 0;
    for (int i = 0; i < rows.rows(); i++) {
      int first = firstPlace(rows, i);
      for (int k = rows.starts[i]; k < rows.starts[i + 1]; k++) {
        int place = places[rows.indices[k]];
        widest = place < banded ? Math.max(widest, place - first + 1) : widest;
      }
    }
    width = widest;
  }

  public static BandOrdering of(SparseRows rows) {
    SparseRows columns = rows.transposed();
    BandOrdering few = of(rows, columns, DENSE * Math.sqrt(rows.rows()));
    BandOrdering many = of(rows, columns, Math.sqrt(rows.rows()));
    return many.rowLength() < few.rowLength() ? many : few;
  }

  /** Puts the columns with more than this many entries in the border. */
  private static BandOrdering of(SparseRows rows, SparseRows columns, double most) {
    IntPredicate isDense = j -> columns.starts[j + 1] - columns.starts[j] > most;
    int[] border = IntStream.range(0, rows.columns()).filter(isDense).toArray();
    int[] given = IntStream.range(0, rows.columns()).filter(isDense.negate()).toArray();
    // The last column that a search reaches lies at an end of the graph: the best place to start.
    int[] farthestFirst = breadthFirst(rows, columns, given);
    Ints.reverse(farthestFirst);
    BandOrdering asGiven = new BandOrdering(rows, given, border);
    BandOrdering searched =
        new BandOrdering(rows, breadthFirst(rows, columns, farthestFirst), border);
    return searched.width < asGiven.width ? searched : asGiven;
  }

  /** Orders the roots so that those which share a row are close, starting from the earliest. */
  private static int[] breadthFirst(SparseRows rows, SparseRows columns, int[] roots) {
    boolean[] waiting = new boolean[rows.columns()];
    Arrays.stream(roots).forEach(root -> waiting[root] = true);
    boolean[] rowSeen = new boolean[rows.rows()];
    int[] order = new int[roots.length];
    int count = 0;
    for (int head = 0, root = 0; head < order.length; head++) {
      for (; head == count; root++) {
        count = enqueue(roots[root], waiting, order, count);
      }
      for (int k = columns.starts[order[head]]; k < columns.starts[order[head] + 1]; k++) {
        int i = columns.indices[k];
        for (int l = rows.starts[i]; !rowSeen[i] && l < rows.starts[i + 1]; l++) {
          count = enqueue(rows.indices[l], waiting, order, count);
        }
        rowSeen[i] = true;
      }
    }
    return order;
  }

  private static int enqueue(int column, boolean[] waiting, int[] order, int count) {
    if (!waiting[column]) {
      return count;
    }
    waiting[column] = false;
    order[count] = column;
    return count + 1;
  }

  /** Returns where row i begins in the band, or {@link #banded} if it has no entry there. */
  int firstPlace(SparseRows rows, int i) {
    int first = banded;
    for (int k = rows.starts[i]; k < rows.starts[i + 1]; k++) {
      first = Math.min(first, places[rows.indices[k]]);
    }
    return first;
  }

  /** Returns the most entries in a row of a triangular factor: the band's and the border's. */
  public int rowLength() {
    return width + places.length - banded;
  }
}
