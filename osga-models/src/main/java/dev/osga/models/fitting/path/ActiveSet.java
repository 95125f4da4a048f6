package dev.osga.models.fitting.path;

import dev.osga.Penalty;
import dev.osga.internal.Regions;
import dev.osga.internal.UpdatedCholesky;
import dev.osga.internal.Vectors;
import dev.osga.models.kernel.Kernels;
import dev.osga.spi.Region;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Minimises {@code <c, w> + <w, G w> / 2} plus a weighted elastic net over a growing list of
 * columns, by the active-set method of Osborne, Presnell and Turlach (IMA Journal of Numerical
 * Analysis 20, 2000). With the signs fixed, the nonzero coefficients solve a linear system. One
 * that would change its sign leaves it, and columns whose slope exceeds their l1 weight join. The
 * system's Cholesky factor is updated, and so lasts from one penalty to the next.
 */
final class ActiveSet {
  /** A column that the active ones explain up to this share of its variance cannot join them. */
  private static final double DEPENDENT = 1e-10;

  /** A slope that exceeds its l1 weight by less than this share may do so by rounding. */
  private static final double SLACK = 1e-10;

  /** Each round takes in all columns that want to join, so a handful is usual. */
  private static final int MOST_ROUNDS = 50;

  private final ColumnProducts products;
  private final double[] linear;
  private final Region signs;
  private final List<Entry> entries = new ArrayList<>();
  private final List<Entry> active = new ArrayList<>();

  /** The coefficients in the order of the list; as long as each row of the Gram matrix. */
  private double[] w = new double[0];

  private final UpdatedCholesky factor = new UpdatedCholesky();
  private Penalty penalty = Penalty.none();

  private static final class Entry {
    final int column;
    final int place;
    double[] row;
    boolean isActive;

    /** Of the coefficient while it is active, or 0 if it has neither a kink nor a bound. */
    double sign;

    Entry(int column, int place, double[] row) {
      this.column = column;
      this.place = place;
      this.row = row;
    }
  }

  /**
   * Creates the method with an empty list.
   *
   * @param linear c for all columns
   * @param signs a box whose bounds are 0 or infinite
   */
  ActiveSet(ColumnProducts products, double[] linear, Region signs) {
    this.products = products;
    this.linear = linear;
    this.signs = signs;
  }

  int listed() {
    return entries.size();
  }

  int active() {
    return active.size();
  }

  /** Lists a further column. */
  void list(int column) {
    if (entries.size() == w.length) {
      w = Arrays.copyOf(w, w.length + Math.max(Kernels.STRIP, w.length / 4));
      entries.forEach(entry -> entry.row = Arrays.copyOf(entry.row, w.length));
    }
    Entry added = new Entry(column, entries.size(), new double[w.length]);
    products.append(column, added.row);
    entries.forEach(entry -> entry.row[added.place] = added.row[entry.place]);
    entries.add(added);
  }

  /** Returns the steepness with which a coefficient of 0 wants to move, where its box lets it. */
  double urge(int column, double slope) {
    return (slope > 0 ? signs.lower(column) : signs.upper(column)) == 0 ? 0 : Math.abs(slope);
  }

  /** Minimises over the list, from the last solution, and writes the coefficients into x. */
  void solve(Penalty next, double[] x) {
    boolean refactors = next.l2Weight() != penalty.l2Weight();
    penalty = next;
    if (refactors) {
      List<Entry> before = List.copyOf(active);
      active.clear();
      factor.clear();
      before.forEach(this::activate);
    }
    double[] residuals = new double[entries.size()];
    active.forEach(entry -> residuals[entry.place] = residual(entry, slope(entry)));
    descend(residuals);
    for (int round = 0; round < MOST_ROUNDS && admit(residuals); round++) {
      descend(residuals);
    }
    entries.forEach(entry -> x[entry.column] = w[entry.place]);
  }

  /** Activates the columns that want to move, and returns whether there were any. */
  private boolean admit(double[] residuals) {
    int before = active.size();
    for (Entry entry : entries) {
      double slope = entry.isActive ? 0 : slope(entry);
      double l1 = penalty.l1Weight() * penalty.weight(entry.column);
      if (urge(entry.column, slope) > l1 * (1 + SLACK)) {
        entry.sign = l1 == 0 && Regions.isFree(signs, entry.column) ? 0 : -Math.signum(slope);
        residuals[entry.place] = residual(entry, slope);
        activate(entry);
      }
    }
    return active.size() > before;
  }

  /** Takes Newton steps, each as far as the signs hold, until one is whole. */
  private void descend(double[] residuals) {
    double length = 0;
    while (length < 1) {
      double[] step = new double[active.size()];
      Arrays.setAll(step, k -> -residuals[active.get(k).place]);
      factor.solveTransposed(step);
      factor.solve(step);
      length = 1;
      for (int k = 0; k < step.length; k++) {
        length = Math.min(length, lengthToZero(active.get(k), step[k]));
      }
      for (int k = step.length - 1; k >= 0; k--) {
        Entry entry = active.get(k);
        if (lengthToZero(entry, step[k]) <= length) {
          w[entry.place] = 0;
          entry.isActive = false;
          active.remove(k);
          factor.remove(k);
        } else {
          w[entry.place] += length * step[k];
          residuals[entry.place] *= 1 - length;
        }
      }
    }
  }

  private double lengthToZero(Entry entry, double step) {
    return entry.sign * step < 0 ? Math.max(0, -w[entry.place] / step) : Double.POSITIVE_INFINITY;
  }

  private void activate(Entry entry) {
    double[] row = new double[active.size() + 1];
    for (int k = 0; k < active.size(); k++) {
      row[k] = entry.row[active.get(k).place];
    }
    double diagonal = entry.row[entry.place] + penalty.l2Weight() * penalty.weight(entry.column);
    row[active.size()] = diagonal;
    entry.isActive = factor.appendIfDefinite(row, DEPENDENT * diagonal);
    if (entry.isActive) {
      active.add(entry);
    } else {
      w[entry.place] = 0;
    }
  }

  private double slope(Entry entry) {
    return linear[entry.column] + Vectors.dot(entry.row, w);
  }

  private double residual(Entry entry, double slope) {
    double own = penalty.l1Weight() * entry.sign + penalty.l2Weight() * w[entry.place];
    return slope + penalty.weight(entry.column) * own;
  }
}
