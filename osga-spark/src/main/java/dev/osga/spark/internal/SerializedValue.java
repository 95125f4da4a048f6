package dev.osga.spark.internal;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/**
 * A snapshot of a value on its way to the tasks. It travels as bytes, because the solver reuses its
 * arrays, a local master would share them with the tasks, and Kryo cannot copy records.
 */
public final class SerializedValue<T extends Serializable> implements Serializable, AutoCloseable {
  private static final long serialVersionUID = 1;

  /** Up to this size a value rides with the task's code, which spares a broadcast's round trips. */
  private static final int INLINE_BYTES = 64 << 10;

  private final byte @Nullable [] inline;
  private final @Nullable Broadcast<byte[]> broadcast;

  private SerializedValue(byte @Nullable [] inline, @Nullable Broadcast<byte[]> broadcast) {
    this.inline = inline;
    this.broadcast = broadcast;
  }

  public static <T extends Serializable> SerializedValue<T> of(JavaSparkContext context, T value) {
    byte[] bytes = serialize(value);
    return bytes.length <= INLINE_BYTES
        ? new SerializedValue<>(bytes, null)
        : new SerializedValue<>(null, context.broadcast(bytes));
  }

  /** Returns a form that is only a handle, however small the value is. */
  static <T extends Serializable> SerializedValue<T> byReference(
      JavaSparkContext context, T value) {
    return new SerializedValue<>(null, context.broadcast(serialize(value)));
  }

  /** Returns a new copy of the value. */
  @SuppressWarnings("unchecked") // The bytes are those of a T.
  public T open() {
    byte[] bytes = broadcast != null ? broadcast.value() : requireNonNull(inline);
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return (T) in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException("the driver and the executors need the same OSGA jars", e);
    }
  }

  /** Drops the executors' copies. They can fetch the driver's again. */
  void withdraw() {
    if (broadcast != null && isSparkRunning()) {
      broadcast.unpersist();
    }
  }

  @Override
  public void close() {
    if (broadcast != null && isSparkRunning()) {
      broadcast.destroy();
    }
  }

  /** Cleaning up after a stopped context would throw, and hide why the run ended. */
  private static boolean isSparkRunning() {
    return SparkEnv.get() != null;
  }

  private static byte[] serialize(Serializable value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
