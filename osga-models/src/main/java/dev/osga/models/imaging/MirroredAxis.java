package dev.osga.models.imaging;

import java.util.Arrays;

/**
 * One axis of a picture, padded with mirror images as far as a kernel reaches. Output i of the
 * convolution is the sum over the taps t of {@code kernel[t] * padded[i + reach - t]}.
 */
final class MirroredAxis {
  final int size;

  /** The kernel's length less 1: the padding of both ends together. */
  final int reach;

  final int paddedSize;
  private final int before;
  private final int[] sources;
  private final int[] nextCopies;
  private final int[] firstCopies;

  MirroredAxis(int size, int taps) {
    this.size = size;
    this.reach = taps - 1;
    this.paddedSize = size + reach;
    this.before = reach - taps / 2;
    this.sources = new int[paddedSize];
    this.nextCopies = new int[paddedSize];
    this.firstCopies = new int[size];
    Arrays.fill(firstCopies, -1);
    for (int p = paddedSize - 1; p >= 0; p--) {
      int phase = Math.floorMod(p - before, 2 * size);
      sources[p] = phase < size ? phase : 2 * size - 1 - phase;
      nextCopies[p] = firstCopies[sources[p]];
      firstCopies[sources[p]] = p;
    }
  }

  /** Returns the pixel that a padded position shows. */
  int source(int position) {
    return sources[position];
  }

  /** Returns the first padded position that shows this pixel. */
  int firstCopy(int pixel) {
    return firstCopies[pixel];
  }

  /** Returns the next padded position that shows the same pixel, or -1. */
  int nextCopy(int position) {
    return nextCopies[position];
  }

  void pad(double[] line, int offset, double[] padded) {
    System.arraycopy(line, offset, padded, before, size);
    for (int k = 0; k < reach; k++) {
      int p = margin(k);
      padded[p] = line[offset + sources[p]];
    }
  }

  /** The adjoint of {@link #pad}. */
  void fold(double[] padded, double[] line, int offset) {
    System.arraycopy(padded, before, line, offset, size);
    for (int k = 0; k < reach; k++) {
      int p = margin(k);
      line[offset + sources[p]] += padded[p];
    }
  }

  private int margin(int k) {
    return k < before ? k : k + size;
  }
}
