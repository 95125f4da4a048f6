package dev.osga.spark.internal;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/** The checked and packed rows of one fit, cached on the executors until they are closed. */
public record CachedRows(JavaRDD<Chunk> chunks, int columns, long checksum)
    implements AutoCloseable {
  /**
   * Reads rows of features, label, weight and perhaps offset, in one job.
   *
   * @throws IllegalArgumentException if a row is unusable or there is none
   */
  public static CachedRows load(JavaRDD<Row> rows) {
    JavaRDD<Chunk> chunks = rows.mapPartitionsWithIndex(ChunkReader::new, false);
    chunks.setName("OSGA rows").persist(StorageLevel.MEMORY_AND_DISK());
    CachedRows loaded = null;
    try {
      loaded = survey(chunks);
      return loaded;
    } finally {
      if (loaded == null) {
        Jobs.release(chunks);
      }
    }
  }

  @Override
  public void close() {
    Jobs.release(chunks);
  }

  private static CachedRows survey(JavaRDD<Chunk> chunks) {
    int columns = 0;
    long checksum = 0;
    for (Survey part : Jobs.onePerPartition(chunks.mapPartitions(Survey::of))) {
      if (part.refusal != null) {
        throw new IllegalArgumentException(part.refusal);
      }
      if (columns != 0 && part.columns != 0 && part.columns != columns) {
        throw new IllegalArgumentException(ChunkReader.unevenSizes(columns, part.columns));
      }
      columns = Math.max(columns, part.columns);
      checksum += part.checksum;
    }
    if (columns == 0) {
      throw new IllegalArgumentException(
          "the dataset has no row of positive weight, so there is nothing to fit");
    }
    return new CachedRows(chunks, columns, checksum);
  }

  /** What one partition holds. An empty one has 0 columns. */
  private static final class Survey implements Serializable {
    private static final long serialVersionUID = 1;

    private int columns;
    private long checksum;
    private @Nullable String refusal;

    static Iterator<Survey> of(Iterator<Chunk> chunks) {
      Survey survey = new Survey();
      while (chunks.hasNext()) {
        Chunk chunk = chunks.next();
        survey.columns = chunk.columns();
        survey.checksum += chunk.checksum();
        survey.refusal = chunk.refusal();
      }
      return List.of(survey).iterator();
    }
  }
}
