package dev.osga.spark;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import scala.collection.Iterator;
import scala.runtime.AbstractFunction2;

/** Runs jobs without {@code collect}, whose closure cleaning parses Spark's classes every time. */
final class Jobs {
  private Jobs() {}

  /** Returns the elements of an RDD that has one in each partition. */
  @SuppressWarnings("unchecked") // Scala's generic arrays are plain objects to Java.
  static <T> List<T> firstOfEachPartition(JavaRDD<T> rdd) {
    return Arrays.asList((T[]) rdd.context().runJob(rdd.rdd(), new First<>(), rdd.classTag()));
  }

  /** Drops a cached RDD. A stopped context has done so already, and would throw. */
  static void release(JavaRDD<?> rdd) {
    if (!rdd.context().isStopped()) {
      rdd.unpersist(false);
    }
  }

  private static final class First<T> extends AbstractFunction2<TaskContext, Iterator<T>, T>
      implements Serializable {
    private static final long serialVersionUID = 1;

    @Override
    public T apply(TaskContext task, Iterator<T> elements) {
      return elements.next();
    }
  }
}
