package dev.osga.models.kernel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;

/**
 * The rows of a picture, cut into bands for the cores to share. The cuts depend on the size alone
 * and sums are taken in order, so results do not depend on the number of threads.
 */
public final class Bands {
  /** Enough work to pay for handing a band to another thread. */
  private static final int PIXELS_PER_BAND = 16_384;

  /** A sweep may redo the row above its band, which this keeps to a small share. */
  private static final int MIN_ROWS = 16;

  public interface Work {
    void run(int from, int to);
  }

  public interface Part<T> {
    T over(int from, int to);
  }

  private final int height;
  private final int rowsPerBand;
  private final int count;

  public Bands(int width, int height) {
    this.height = height;
    this.rowsPerBand = Math.max(MIN_ROWS, PIXELS_PER_BAND / width);
    this.count = (height - 1) / rowsPerBand + 1;
  }

  /** Returns bands whose rows are the entries of a vector. */
  public static Bands ofVector(int length) {
    return new Bands(1, length);
  }

  public void forEach(Work work) {
    Parallel.forEach(
        count,
        band -> {
          int from = band * rowsPerBand;
          work.run(from, from + Math.min(rowsPerBand, height - from));
        });
  }

  public void forEachRow(IntConsumer work) {
    forEach(
        (from, to) -> {
          for (int row = from; row < to; row++) {
            work.accept(row);
          }
        });
  }

  public <T> void forEachRow(Scratch<T> scratch, ObjIntConsumer<T> work) {
    forEach(
        (from, to) -> {
          T space = scratch.borrow();
          for (int row = from; row < to; row++) {
            work.accept(space, row);
          }
          scratch.giveBack(space);
        });
  }

  /** Returns the result of each band, in order. */
  public <T> List<T> map(Part<T> part) {
    List<T> results = new ArrayList<>(Collections.nCopies(count, null));
    forEach((from, to) -> results.set(from / rowsPerBand, part.over(from, to)));
    return results;
  }
}
