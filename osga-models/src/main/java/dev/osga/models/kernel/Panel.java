package dev.osga.models.kernel;

import static dev.osga.models.kernel.Kernels.PANEL_ROWS;
import static dev.osga.models.kernel.Kernels.STRIP;

/**
 * Sums weighted outer products of rows, each followed by a 1 for the intercept, into the upper
 * triangle of a square. Dense rows are packed first, so that the kernel works from the cache.
 */
public final class Panel {
  final int columns;
  final int order;
  final double[] square;
  private final Kernels kernels;
  private double[] packed = {};
  private int rows;

  /** Creates a panel that adds to a square whose side is {@code order(columns)}. */
  public Panel(Kernels kernels, int columns, double[] square) {
    this.kernels = kernels;
    this.columns = columns;
    this.order = order(columns);
    this.square = square;
  }

  /** Returns the side of the square for this many columns and an intercept. */
  public static int order(int columns) {
    return (columns + STRIP) & -STRIP;
  }

  static int index(int row, int column) {
    return (column / STRIP * PANEL_ROWS + row) * STRIP + column % STRIP;
  }

  void add(double[] values, int from, int stride, double[] center, double weight) {
    if (packed.length == 0) {
      packed = new double[order * PANEL_ROWS];
    }
    double root = Math.sqrt(weight);
    for (int strip = 0; strip < columns; strip += STRIP) {
      int shift = index(rows, strip) - strip;
      int end = Math.min(strip + STRIP, columns);
      for (int j = strip; j < end; j++) {
        packed[shift + j] = root * (values[from + j * stride] - center[j]);
      }
    }
    packed[index(rows, columns)] = root;
    if (++rows == PANEL_ROWS) {
      flush();
    }
  }

  /** Adds the rows that still wait. */
  public void flush() {
    if (rows > 0) {
      kernels.gram(packed, rows, order, square);
      rows = 0;
    }
  }
}
