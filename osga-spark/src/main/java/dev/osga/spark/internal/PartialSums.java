package dev.osga.spark.internal;

import java.io.Serializable;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The immutable sums over some rows. Not a record, which Kryo could not copy. */
public final class PartialSums implements Serializable {
  private static final long serialVersionUID = 1;

  /** Null for no rows, so that an empty partition costs no traffic. */
  public final double @Nullable [] sums;

  /** A sum over the rows that shows whether two passes saw the same ones. */
  public final long checksum;

  public PartialSums(double @Nullable [] sums, long checksum) {
    this.sums = sums;
    this.checksum = checksum;
  }

  /** Merges the parts in their order, into a new array. */
  static PartialSums merge(Iterable<PartialSums> parts, BiConsumer<double[], double[]> merger) {
    double[] total = null;
    long checksum = 0;
    for (PartialSums part : parts) {
      checksum += part.checksum;
      if (part.sums != null && total == null) {
        total = part.sums.clone();
      } else if (part.sums != null) {
        merger.accept(total, part.sums);
      }
    }
    return new PartialSums(total, checksum);
  }

  public void checkSameRows(long expectedChecksum) {
    if (checksum != expectedChecksum) {
      throw new IllegalStateException(
          "the rows changed during the run: Spark lost a cached block and computed other rows in"
              + " its place; checkpoint the data or write them to files first");
    }
  }
}
