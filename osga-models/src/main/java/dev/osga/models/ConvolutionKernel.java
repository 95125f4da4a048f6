package dev.osga.models;

import static com.google.common.base.Preconditions.checkArgument;

import dev.osga.models.imaging.PointSpread;
import dev.osga.models.operator.OperatorChecks;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The picture that a convolution makes of one bright pixel. Instances are immutable.
 *
 * <p>The entry in column {@code width / 2} and row {@code height / 2}, counted from 0 and rounded
 * down, lands on that pixel. A kernel that is an outer product to within a few roundings is found
 * to be one, and is applied one axis at a time.
 */
public final class ConvolutionKernel {
  /** Far wider than any picture, and still only 8 MB. */
  private static final int MAX_SIDE = 1_000_001;

  /** In standard deviations; the tails beyond hold under 1e-4 of the weight. */
  private static final double GAUSSIAN_REACH = 4;

  private final PointSpread pointSpread;

  private ConvolutionKernel(PointSpread pointSpread) {
    this.pointSpread = pointSpread;
  }

  /** Returns the kernel with a copy of these entries, row after row. They are not rescaled. */
  public static ConvolutionKernel of(int width, int height, double[] entries) {
    OperatorChecks.pixels("kernel", width, height);
    OperatorChecks.length("a " + width + " x " + height + " kernel", entries, width * height);
    return new ConvolutionKernel(
        new PointSpread(width, height, OperatorChecks.finiteCopy("the kernel", entries)));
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
    return pointSpread.width();
  }

  /** Returns the number of rows. */
  public int height() {
    return pointSpread.height();
  }

  PointSpread pointSpread() {
    return pointSpread;
  }

  private static ConvolutionKernel symmetric(int size, IntToDoubleFunction shape) {
    double sum = IntStream.range(0, size).mapToDouble(shape).sum();
    double[] taps = new double[size];
    Arrays.setAll(taps, i -> shape.applyAsDouble(i) / sum);
    return new ConvolutionKernel(new PointSpread(taps, taps));
  }

  @Override
  public String toString() {
    return width() + " x " + height() + " kernel";
  }
}
