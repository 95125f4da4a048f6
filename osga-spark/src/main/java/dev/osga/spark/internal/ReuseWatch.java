package dev.osga.spark.internal;

import com.google.common.hash.Funnels;
import com.google.common.hash.HashCode;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * Passes rows on to a cache for as long as that is safe, and else ends with {@link Signal#UNSAFE}.
 *
 * <p>Hadoop's readers, among others, fill one object again for every record, so a cache of
 * references would hold the last record many times. Such reuse shows as a change in the serialised
 * form of an earlier row when a later one is read. A row that has no such form cannot be watched.
 */
public final class ReuseWatch implements Iterator<@Nullable Object> {
  /** What stands in a partition in place of its remaining rows. */
  public enum Signal {
    UNSAFE
  }

  /** Serialising is slow, so after this many rows only one in this many is checked. */
  private static final int STRIDE = 64;

  private final Iterator<?> rows;
  private long count;
  private @Nullable Object witness;
  private @Nullable HashCode witnessHash = hash(null);
  private boolean ended;

  public ReuseWatch(Iterator<?> rows) {
    this.rows = rows;
  }

  @Override
  public boolean hasNext() {
    return !ended && rows.hasNext();
  }

  @Override
  public @Nullable Object next() {
    if (ended) {
      throw new NoSuchElementException();
    }
    Object row = rows.next();
    if (++count <= STRIDE || count % STRIDE == 0 || isWitness(row)) {
      HashCode now = hash(witness);
      ended = now == null || !now.equals(witnessHash);
      witnessHash = isWitness(row) ? now : hash(row);
      witness = row;
      ended |= witnessHash == null;
    }
    return ended ? Signal.UNSAFE : row;
  }

  @SuppressWarnings("ReferenceEquality") // Reuse is a matter of identity.
  private boolean isWitness(@Nullable Object row) {
    return row == witness;
  }

  private static @Nullable HashCode hash(@Nullable Object row) {
    Hasher hasher = Hashing.murmur3_128().newHasher();
    try (ObjectOutputStream out = new ObjectOutputStream(Funnels.asOutputStream(hasher))) {
      out.writeObject(row);
    } catch (IOException notSerializable) {
      return null;
    }
    return hasher.hash();
  }
}
