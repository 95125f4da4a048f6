package dev.osga.internal.run;

import org.jspecify.annotations.Nullable;

/** What an improver of the last run with a {@link dev.osga.WarmStart} left for the next. */
public final class Lesson {
  private int dimension;
  private @Nullable Object learnt;

  public Lesson copy() {
    Lesson copy = new Lesson();
    copy.replace(dimension, learnt);
    return copy;
  }

  void replace(int newDimension, @Nullable Object newlyLearnt) {
    dimension = newDimension;
    learnt = newlyLearnt;
  }

  /** Returns null if there is none for a problem of this size. */
  @Nullable Object forDimension(int problemDimension) {
    return problemDimension == dimension ? learnt : null;
  }
}
