package dev.osga.spark.internal;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import dev.osga.models.fitting.rows.Shard;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Some consecutive rows of a partition, as they are cached. Tasks may share a chunk, so each works
 * on a view of its shard.
 *
 * @param checksum a sum of hashes of the rows, whatever their order
 * @param identity a hash of the rows in their order, to which multipliers are tied
 * @param refusal what is wrong with a row, in which case the chunk is empty and the last
 */
@DefaultSerializer(JavaSerializer.class)
public record Chunk(
    Shard shard, int columns, long checksum, long identity, @Nullable String refusal)
    implements Serializable {

  /** A task that threw would be retried, and its message buried in Spark's. */
  static Chunk refusing(String refusal) {
    return new Chunk(new Shard(List.of(), new double[0], null, null, 0), 0, 0, 0, refusal);
  }
}
