package dev.osga.models;

import dev.osga.models.Loss.Sums;
import dev.osga.models.kernel.Parallel;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;

/**
 * The rows of a picture, cut into bands for the cores to share. The cuts depend on the size alone
 * and sums are taken in order, so results do not depend on the number of threads.
 */
final class Bands {
  private static final int PIXELS_PER_BAND = 16_384;
  private static final int MIN_ROWS = 16;

  interface Work {
    void run(int from, int to);
  }

  interface Sum {
    Sums over(int from, int to);
  }

  private final int height;
  private final int rowsPerBand;
  private final int count;

  Bands(int width, int height) {
    this.height = height;
    this.rowsPerBand = Math.max(MIN_ROWS, PIXELS_PER_BAND / width);
    this.count = (height - 1) / rowsPerBand + 1;
  }

  /** Returns bands whose rows are the entries of a vector. */
  static Bands ofVector(int length) {
    return new Bands(1, length);
  }

  void forEach(Work work) {
    Parallel.forEach(
        count,
        band -> {
          int from = band * rowsPerBand;
          work.run(from, from + Math.min(rowsPerBand, height - from));
        });
  }

  void forEachRow(IntConsumer work) {
    forEach(
        (from, to) -> {
          for (int row = from; row < to; row++) {
            work.accept(row);
          }
        });
  }

  <T> void forEachRow(Scratch<T> scratch, ObjIntConsumer<T> work) {
    forEach(
        (from, to) -> {
          T space = scratch.borrow();
          for (int row = from; row < to; row++) {
            work.accept(space, row);
          }
          scratch.giveBack(space);
        });
  }

  Sums sum(Sum sum) {
    Sums[] parts = new Sums[count];
    forEach((from, to) -> parts[from / rowsPerBand] = sum.over(from, to));
    Sums total = Piece.ZERO;
    for (Sums part : parts) {
      total = Piece.add(total, 1, part);
    }
    return total;
  }
}
