package dev.osga.spark;

import static java.util.Objects.requireNonNull;

import dev.osga.Objective;
import dev.osga.spark.internal.Jobs;
import dev.osga.spark.internal.PartialSums;
import dev.osga.spark.internal.ReuseWatch;
import dev.osga.spark.internal.SerializedValue;
import dev.osga.spark.internal.SumTree;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The sum or mean of a user's convex terms over the rows of an RDD, for {@link
 * dev.osga.Osga#minimize} on the driver. Each evaluation is one job. Add a penalty with {@link
 * dev.osga.Penalty#addTo}.
 *
 * <p>Rows that are not persisted yet are cached until {@link #close}, unless their objects are
 * reused, as by Hadoop's readers, or are not serialisable: such rows are computed again for every
 * evaluation, with a warning. Rows must be the same whenever Spark computes them; a change in their
 * number ends the run with an {@link IllegalStateException}. One thread at a time uses an instance.
 */
public final class RddObjective implements Objective, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(RddObjective.class);

  private final JavaRDD<?> rows;
  private final RowObjective<?> term;
  private final boolean isMean;
  private @Nullable JavaRDD<?> cache;
  private long rowCount;
  private boolean closed;

  private <T> RddObjective(JavaRDD<T> rows, RowObjective<T> term, boolean isMean) {
    this.rows = rows;
    this.term = requireNonNull(term, "term");
    this.isMean = isMean;
    if (!rows.getStorageLevel().isValid()) {
      // A copy of the RDD is cached, so that its owner remains free to persist the original.
      cache =
          rows.mapPartitions(ReuseWatch::new)
              .setName("OSGA rows")
              .persist(StorageLevel.MEMORY_AND_DISK());
    }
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
    PartialSums total = sumAt(x);
    if (total.sums != null && total.sums[x.length + 1] > 0) {
      LOG.warn(
          "the rows' objects are reused or not serialisable, so every evaluation computes them"
              + " again; to have them cached, map each to a new serialisable object");
      dropCache();
      total = sumAt(x);
    }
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
    dropCache();
    closed = true;
  }

  private void dropCache() {
    if (cache != null) {
      Jobs.release(cache);
      cache = null;
    }
  }

  /**
   * Returns the subgradient, the value and the number of partitions that were unsafe to cache, with
   * the number of rows as the checksum.
   */
  private PartialSums sumAt(double[] x) {
    RowObjective<?> shipped = term;
    JavaRDD<?> source = cache != null ? cache : rows;
    try (SerializedValue<double[]> point =
        SerializedValue.of(JavaSparkContext.fromSparkContext(rows.context()), x)) {
      return SumTree.reduce(
          source.mapPartitions(part -> List.of(sweep(part, shipped, point.open())).iterator()),
          x.length + 2,
          () -> RddObjective::add);
    }
  }

  @SuppressWarnings("unchecked") // But for the signal, the rows are those that the term came with.
  private static <T> PartialSums sweep(Iterator<?> rows, RowObjective<T> term, double[] x) {
    double[] original = x.clone();
    double[] subgradient = new double[x.length];
    double value = 0;
    double error = 0;
    long count = 0;
    boolean unsafe = false;
    for (; rows.hasNext(); count++) {
      Object row = rows.next();
      unsafe = row instanceof ReuseWatch.Signal;
      // Kahan's summation, so that the error does not grow with the number of rows.
      double corrected = (unsafe ? 0 : term.accumulate((T) row, x, subgradient)) - error;
      double next = value + corrected;
      error = Double.isFinite(next) ? (next - value) - corrected : 0;
      value = next;
    }
    if (!Arrays.equals(x, original)) {
      throw new IllegalArgumentException("a row's term changed the point; work on a copy");
    }
    double[] sums = Arrays.copyOf(subgradient, x.length + 2);
    sums[x.length] = value;
    sums[x.length + 1] = unsafe ? 1 : 0;
    return new PartialSums(count == 0 ? null : sums, count);
  }

  private static void add(double[] sums, double[] other) {
    for (int j = 0; j < sums.length; j++) {
      sums[j] += other[j];
    }
  }
}
