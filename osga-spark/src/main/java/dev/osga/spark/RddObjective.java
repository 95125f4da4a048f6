package dev.osga.spark;

import static java.util.Objects.requireNonNull;

import dev.osga.Objective;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.storage.StorageLevel;

/**
 * The sum or mean of a user's convex terms over the rows of an RDD, for {@link
 * dev.osga.Osga#minimize} on the driver. Each evaluation is one job. Add a penalty with {@link
 * dev.osga.Penalty#addTo}.
 *
 * <p>Rows that are not persisted yet are cached until {@link #close}. They must be the same
 * whenever Spark computes them; a change in their number ends the run with an {@link
 * IllegalStateException}. One thread at a time uses an instance.
 */
public final class RddObjective implements Objective, AutoCloseable {
  private final Terms<?> terms;
  private final boolean isMean;
  private final boolean ownsCache;
  private long rowCount;
  private boolean closed;

  private <T> RddObjective(JavaRDD<T> rows, RowObjective<T> term, boolean isMean) {
    requireNonNull(term, "term");
    this.isMean = isMean;
    this.ownsCache = !rows.getStorageLevel().isValid();
    // A copy of the RDD is cached, so that its owner remains free to persist the original.
    this.terms =
        new Terms<>(
            ownsCache
                ? rows.map(row -> row).setName("OSGA rows").persist(StorageLevel.MEMORY_AND_DISK())
                : rows,
            term);
  }

  /** Returns the sum of the rows' terms. */
  public static <T> RddObjective sum(JavaRDD<T> rows, RowObjective<T> term) {
    return new RddObjective(rows, term, false);
  }

  /** Returns the mean of the rows' terms. */
  public static <T> RddObjective mean(JavaRDD<T> rows, RowObjective<T> term) {
    return new RddObjective(rows, term, true);
  }

  /**
   * {@inheritDoc}
   *
   * @throws IllegalArgumentException if the RDD is empty
   * @throws IllegalStateException if this objective is closed
   */
  @Override
  public double evaluate(double[] x, double[] subgradient) {
    if (closed) {
      throw new IllegalStateException("the objective is closed; minimise it before closing it");
    }
    Partial total = terms.sum(x);
    rowCount = rowCount == 0 ? total.checksum : rowCount;
    total.checkSameRows(rowCount);
    if (total.sums == null) {
      throw new IllegalArgumentException("the RDD is empty, so there is nothing to minimise");
    }
    double divisor = isMean ? (double) rowCount : 1;
    for (int j = 0; j < x.length; j++) {
      subgradient[j] = total.sums[j] / divisor;
    }
    return total.sums[x.length] / divisor;
  }

  /** Drops the cache that this objective made. Rows that the caller persisted stay as they are. */
  @Override
  public void close() {
    if (ownsCache && !closed) {
      Jobs.release(terms.rows);
    }
    closed = true;
  }

  private record Terms<T>(JavaRDD<T> rows, RowObjective<T> term) {
    /** Returns the subgradient followed by the value, with the number of rows as the checksum. */
    Partial sum(double[] x) {
      RowObjective<T> shipped = term;
      try (Parcel<double[]> point =
          Parcel.of(JavaSparkContext.fromSparkContext(rows.context()), x)) {
        return SumTree.reduce(
            rows.mapPartitions(part -> List.of(sweep(part, shipped, point.open())).iterator()),
            x.length + 1,
            () -> Terms::add);
      }
    }

    private static <T> Partial sweep(Iterator<T> rows, RowObjective<T> term, double[] x) {
      double[] original = x.clone();
      double[] subgradient = new double[x.length];
      double value = 0;
      double error = 0;
      long count = 0;
      for (; rows.hasNext(); count++) {
        // Kahan's summation, so that the error does not grow with the number of rows.
        double corrected = term.accumulate(rows.next(), x, subgradient) - error;
        double next = value + corrected;
        error = Double.isFinite(next) ? (next - value) - corrected : 0;
        value = next;
      }
      if (!Arrays.equals(x, original)) {
        throw new IllegalArgumentException("a row's term changed the point; work on a copy");
      }
      double[] sums = Arrays.copyOf(subgradient, x.length + 1);
      sums[x.length] = value;
      return new Partial(count == 0 ? null : sums, count);
    }

    private static void add(double[] sums, double[] other) {
      for (int j = 0; j < sums.length; j++) {
        sums[j] += other[j];
      }
    }
  }
}
