package dev.osga.internal.run;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the last run with a {@link dev.osga.WarmStart} left for the next. */
public final class Lessons {
  private int dimension;
  private List<Object> lessons = List.of();

  public Lessons copy() {
    Lessons copy = new Lessons();
    copy.replace(dimension, lessons);
    return copy;
  }

  void replace(int newDimension, List<Object> newLessons) {
    dimension = newDimension;
    lessons = List.copyOf(newLessons);
  }

  /** Returns the lesson of this class, or null if there is none for a problem of this size. */
  <T> @Nullable T find(Class<T> type, int problemDimension) {
    for (Object lesson : lessons) {
      if (type.isInstance(lesson) && problemDimension == dimension) {
        return type.cast(lesson);
      }
    }
    return null;
  }
}
