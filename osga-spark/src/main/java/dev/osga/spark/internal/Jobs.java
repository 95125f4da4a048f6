package dev.osga.spark.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import scala.collection.Iterator;
import scala.runtime.AbstractFunction2;

/** Runs jobs without {@code collect}, whose closure cleaning parses Spark's classes every time. */
public final class Jobs {
  private Jobs() {}

  /** Returns the elements of an RDD that has one in each partition. */
  @SuppressWarnings("unchecked") // Scala's generic arrays are plain objects to Java.
  static <T> List<T> onePerPartition(JavaRDD<T> rdd) {
    return Arrays.asList((T[]) rdd.context().runJob(rdd.rdd(), new Only<>(), rdd.classTag()));
  }

  /** Returns the one element. Reading to the end is what releases a cached block's lock. */
  static <T> T only(Iterator<T> elements) {
    T element = elements.next();
    if (elements.hasNext()) {
      throw new IllegalStateException("a partition has more than one element");
    }
    return element;
  }

  /** Drops a cached RDD. A stopped context has done so already, and would throw. */
  public static void release(JavaRDD<?> rdd) {
    if (!rdd.context().isStopped()) {
      rdd.unpersist(false);
    }
  }

  private static final class Only<T> extends AbstractFunction2<TaskContext, Iterator<T>, T>
      implements Serializable {
    private static final long serialVersionUID = 1;

    @Override
    public T apply(TaskContext task, Iterator<T> elements) {
      return only(elements);
    }
  }
}
