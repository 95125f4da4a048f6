package dev.osga.models;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The picture that a convolution makes of one bright pixel. Instances are immutable.
 *
 * <p>The entry in column {@code width / 2} and row {@code height / 2}, counted from 0 and rounded
 * down, lands on that pixel. A kernel that is an outer product to within a few roundings is found
 * to be one, and is applied one axis at a time.
 */
public final class ConvolutionKernel {
  private static final int MAX_SIDE = 1_000_001;
  private static final double GAUSSIAN_REACH = 4;

  /** The kernel whose entry in column i and row j is {@code across[i] * down[j]}. */
  static final class Factors {
    final double[] across;
    final double[] down;

    Factors(double[] across, double[] down) {
      this.across = across;
      this.down = down;
    }
  }

  private final int width;
  private final int height;
  private final double[] entries; // Empty if there are factors.
  private final @Nullable Factors factors;

  private ConvolutionKernel(int width, int height, double[] entries) {
    this.width = width;
    this.height = height;
    this.factors = factorize(width, entries);
    this.entries = factors == null ? entries : new double[0];
  }

  private ConvolutionKernel(double[] across, double[] down) {
    this.width = across.length;
    this.height = down.length;
    this.factors = new Factors(across, down);
    this.entries = new double[0];
  }

  /** Returns the kernel with a copy of these entries, row after row. They are not rescaled. */
  public static ConvolutionKernel of(int width, int height, double[] entries) {
    OperatorChecks.pixels("kernel", width, height);
    OperatorChecks.length("a " + width + " x " + height + " kernel", entries, width * height);
    return new ConvolutionKernel(width, height, OperatorChecks.finiteCopy("the kernel", entries));
  }

  /** Returns the mean over a square of this many pixels a side. */
  public static ConvolutionKernel box(int size) {
    checkArgument(
        size >= 1 && size <= MAX_SIDE,
        "the size of a box must lie between 1 and %s pixels, but is %s",
        MAX_SIDE,
        size);
    return symmetric(size, i -> 1);
  }

  /**
   * Returns the Gaussian with this standard deviation in pixels, sampled out to {@code 4 * sigma}
   * (rounded to the nearest pixel) and scaled to sum to 1.
   */
  public static ConvolutionKernel gaussian(double sigma) {
    double largest = (MAX_SIDE - 1) / (2 * GAUSSIAN_REACH);
    checkArgument(
        sigma > 0 && sigma <= largest,
        "the sigma of a Gaussian must be above 0 and at most %s pixels, but is %s",
        largest,
        sigma);
    int radius = (int) Math.round(GAUSSIAN_REACH * sigma);
    return symmetric(2 * radius + 1, i -> Math.exp(-0.5 * Math.pow((i - radius) / sigma, 2)));
  }

  /** Returns the number of columns. */
  public int width() {
    return width;
  }

  /** Returns the number of rows. */
  public int height() {
    return height;
  }

  double entry(int column, int row) {
    return factors == null
        ? entries[row * width + column]
        : factors.across[column] * factors.down[row];
  }

  @Nullable Factors factors() {
    return factors;
  }

  /** Returns the sum of the squared entries: the factor on the variance of white noise. */
  double energy() {
    return factors == null ? energy(entries) : energy(factors.across) * energy(factors.down);
  }

  static double energy(double[] values) {
    return Arrays.stream(values).map(value -> value * value).sum();
  }

  /**
   * Returns a kernel of at most twice the picture's sides that acts on it as this one does. The
   * mirrored picture repeats with that period, so entries a period apart can be added up.
   */
  ConvolutionKernel wrappedFor(int pictureWidth, int pictureHeight) {
    int newWidth = (int) Math.min(width, 2L * pictureWidth);
    int newHeight = (int) Math.min(height, 2L * pictureHeight);
    if (newWidth == width && newHeight == height) {
      return this;
    }
    if (factors != null) {
      return new ConvolutionKernel(wrap(factors.across, newWidth), wrap(factors.down, newHeight));
    }
    double[] wrapped = new double[newWidth * newHeight];
    for (int row = 0; row < height; row++) {
      for (int column = 0; column < width; column++) {
        wrapped[wrap(row, height, newHeight) * newWidth + wrap(column, width, newWidth)] +=
            entry(column, row);
      }
    }
    return new ConvolutionKernel(newWidth, newHeight, wrapped);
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

  private static ConvolutionKernel symmetric(int size, IntToDoubleFunction shape) {
    double sum = IntStream.range(0, size).mapToDouble(shape).sum();
    double[] taps = new double[size];
    Arrays.setAll(taps, i -> shape.applyAsDouble(i) / sum);
    return new ConvolutionKernel(taps, taps);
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
      if (Math.abs(across[i % width] * down[i / width] - entries[i]) > 8 * Math.ulp(entries[i])) {
        return null;
      }
    }
    return new Factors(across, down);
  }

  @Override
  public String toString() {
    return width + " x " + height + " kernel";
  }
}
