package dev.osga.models.imaging;

import dev.osga.internal.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The entries of a convolution kernel, held as two factors if it is separable. Immutable. */
public final class PointSpread {
  /** The roundings of a product of two factors, each a quotient or a sampled function. */
  private static final int SEPARABLE_ULPS = 8;

  /** The kernel whose entry in column i and row j is {@code across[i] * down[j]}. */
  @SuppressWarnings("ArrayRecordComponent") // Nothing changes the arrays.
  record Factors(double[] across, double[] down) {
    double energy() {
      return Vectors.dot(across, across) * Vectors.dot(down, down);
    }
  }

  private final int width;
  private final int height;
  private final double[] entries; // Empty if there are factors.
  private final @Nullable Factors factors;

  /** Takes the entries over, which lie row after row. */
  public PointSpread(int width, int height, double[] entries) {
    this.width = width;
    this.height = height;
    this.factors = factorize(width, entries);
    this.entries = factors == null ? entries : new double[0];
  }

  public PointSpread(double[] across, double[] down) {
    this.width = across.length;
    this.height = down.length;
    this.factors = new Factors(across, down);
    this.entries = new double[0];
  }

  public int width() {
    return width;
  }

  public int height() {
    return height;
  }

  public double entry(int column, int row) {
    return factors == null
        ? entries[row * width + column]
        : factors.across[column] * factors.down[row];
  }

  @Nullable Factors factors() {
    return factors;
  }

  /** Returns the sum of the squared entries: the factor on the variance of white noise. */
  public double energy() {
    return factors == null ? Vectors.dot(entries, entries) : factors.energy();
  }

  /**
   * Returns a kernel of at most twice the picture's sides that acts on it as this one does. The
   * mirrored picture repeats with that period, so entries a period apart can be added up.
   */
  public PointSpread wrappedFor(int pictureWidth, int pictureHeight) {
    int newWidth = (int) Math.min(width, 2L * pictureWidth);
    int newHeight = (int) Math.min(height, 2L * pictureHeight);
    if (newWidth == width && newHeight == height) {
      return this;
    }
    if (factors != null) {
      return new PointSpread(wrap(factors.across, newWidth), wrap(factors.down, newHeight));
    }
    double[] wrapped = new double[newWidth * newHeight];
    for (int row = 0; row < height; row++) {
      for (int column = 0; column < width; column++) {
        wrapped[wrap(row, height, newHeight) * newWidth + wrap(column, width, newWidth)] +=
            entry(column, row);
      }
    }
    return new PointSpread(newWidth, newHeight, wrapped);
  }

  private static double[] wrap(double[] taps, int period) {
    double[] wrapped = new double[period];
    for (int i = 0; i < taps.length; i++) {
      wrapped[wrap(i, taps.length, period)] += taps[i];
    }
    return wrapped;
  }

  private static int wrap(int index, int size, int period) {
    return Math.floorMod(index - size / 2 + period / 2, period);
  }

  /** Tries the row and the column through the largest entry as factors. */
  private static @Nullable Factors factorize(int width, double[] entries) {
    int peak = 0;
    for (int i = 1; i < entries.length; i++) {
      if (Math.abs(entries[i]) > Math.abs(entries[peak])) {
        peak = i;
      }
    }
    int peakColumn = peak % width;
    double[] across = Arrays.copyOfRange(entries, peak - peakColumn, peak - peakColumn + width);
    double[] down = new double[entries.length / width];
    for (int row = 0; row < down.length && entries[peak] != 0; row++) {
      down[row] = entries[row * width + peakColumn] / entries[peak];
    }
    for (int i = 0; i < entries.length; i++) {
      if (Math.abs(across[i % width] * down[i / width] - entries[i])
          > SEPARABLE_ULPS * Math.ulp(entries[i])) {
        return null;
      }
    }
    return new Factors(across, down);
  }
}
