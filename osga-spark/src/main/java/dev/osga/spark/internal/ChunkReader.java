package dev.osga.spark.internal;

import java.util.Iterator;
import java.util.NoSuchElementException;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * Checks a partition's rows of features, label, weight and perhaps offset, and turns them into
 * chunks.
 */
final class ChunkReader implements Iterator<Chunk> {
  private static final int FEATURES = 0;
  private static final int LABEL = 1;
  private static final int WEIGHT = 2;
  private static final int OFFSET = 3;

  private final Iterator<Row> rows;
  private final int partition;
  private long position = -1;
  private int columns;
  private boolean refused;
  private @Nullable Chunk ahead;

  ChunkReader(int partition, Iterator<Row> rows) {
    this.partition = partition;
    this.rows = rows;
  }

  static String unevenSizes(int one, int other) {
    return "the feature vectors have sizes %s and %s; give every row the same size"
        .formatted(one, other);
  }

  @Override
  public boolean hasNext() {
    if (ahead == null && !refused) {
      ahead = read();
    }
    return ahead != null;
  }

  @Override
  public Chunk next() {
    Chunk chunk = hasNext() ? ahead : null;
    if (chunk == null) {
      throw new NoSuchElementException();
    }
    ahead = null;
    return chunk;
  }

  private @Nullable Chunk read() {
    ChunkBuilder builder = new ChunkBuilder();
    while (!builder.isFull() && rows.hasNext()) {
      position++;
      String flaw = add(rows.next(), builder);
      if (flaw != null) {
        refused = true;
        return Chunk.refusing("in row %s of partition %s, %s".formatted(position, partition, flaw));
      }
    }
    return builder.isEmpty() ? null : builder.build(columns);
  }

  /** Adds the row unless its weight is 0, or returns what is wrong with it. */
  private @Nullable String add(Row row, ChunkBuilder builder) {
    if (!isFinite(row, WEIGHT) || row.getDouble(WEIGHT) < 0) {
      return "the weight is " + row.get(WEIGHT) + "; give finite weights of 0 or more";
    }
    if (row.getDouble(WEIGHT) == 0) {
      return null;
    }
    if (!isFinite(row, LABEL)) {
      return "the label is " + row.get(LABEL) + "; drop such rows or give them weight 0";
    }
    boolean hasOffset = row.size() > OFFSET;
    if (hasOffset && !isFinite(row, OFFSET)) {
      return "the offset is " + row.get(OFFSET) + "; drop such rows or give them weight 0";
    }
    Vector features = row.getAs(FEATURES);
    String flaw = Features.flaw(features);
    if (flaw != null) {
      return flaw;
    }
    if (columns != 0 && features.size() != columns) {
      return unevenSizes(columns, features.size());
    }
    columns = features.size();
    builder.add(
        features,
        row.getDouble(LABEL),
        row.getDouble(WEIGHT),
        hasOffset ? row.getDouble(OFFSET) : 0);
    return null;
  }

  private static boolean isFinite(Row row, int field) {
    return !row.isNullAt(field) && Double.isFinite(row.getDouble(field));
  }
}
