package dev.osga.models.imaging;

import dev.osga.models.imaging.PointSpread.Factors;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Estimates white noise from high-order differences, which smooth parts of a picture do not reach.
 * The mean of the middle half of their sizes ignores edges, and is finer than their median when
 * pixels have few levels.
 */
public final class NoiseEstimate {
  private static final double[] NONE = {1};
  private static final double[] FIRST = {1, -1};
  private static final double[] SECOND = {1, -2, 1};

  /** Best first. The others serve thin pictures, and masks that leave no whole squares. */
  private static final List<Factors> STENCILS =
      List.of(
          new Factors(SECOND, SECOND),
          new Factors(FIRST, FIRST),
          new Factors(SECOND, NONE),
          new Factors(NONE, SECOND),
          new Factors(FIRST, NONE),
          new Factors(NONE, FIRST));

  /** The mean of |z| between its quartiles, for a standard normal z. */
  private static final double MIDDLE_MEAN = 0.6934;

  /** From this many samples the estimate is good to about a tenth. */
  private static final int ENOUGH_SAMPLES = 100;

  /** More would only slow the sorting. */
  private static final int MAX_SAMPLES = 250_000;

  private final int width;
  private final int height;
  private final double[] pixels;
  private final boolean @Nullable [] known;

  private NoiseEstimate(int width, int height, double[] pixels, boolean @Nullable [] known) {
    this.width = width;
    this.height = height;
    this.pixels = pixels;
    this.known = known;
  }

  public static double of(int width, int height, double[] pixels, boolean @Nullable [] known) {
    NoiseEstimate estimate = new NoiseEstimate(width, height, pixels, known);
    double[] sizes = {};
    for (Factors stencil : STENCILS) {
      if (sizes.length < ENOUGH_SAMPLES) {
        double[] more = estimate.sizes(stencil);
        sizes = more.length > 2 * sizes.length ? more : sizes;
      }
    }
    Arrays.sort(sizes);
    int quarter = sizes.length / 4;
    return Arrays.stream(sizes, quarter, sizes.length - quarter).average().orElse(0) / MIDDLE_MEAN;
  }

  private double[] sizes(Factors stencil) {
    int rowStep = 1 + (pixels.length - 1) / MAX_SAMPLES;
    int columns = Math.max(0, width - stencil.across().length + 1);
    int rows = Math.max(0, height - stencil.down().length + 1);
    double[] sizes = new double[columns * ((rows + rowStep - 1) / rowStep)];
    double gain = Math.sqrt(stencil.energy());
    int count = 0;
    for (int row = 0; row < rows; row += rowStep) {
      for (int column = 0; column < columns; column++) {
        double difference = difference(stencil, row * width + column);
        if (!Double.isNaN(difference)) {
          sizes[count++] = Math.abs(difference) / gain;
        }
      }
    }
    return Arrays.copyOf(sizes, count);
  }

  /** Returns NaN where a pixel is unknown, or where all are black or all white and so clipped. */
  private double difference(Factors stencil, int corner) {
    boolean clipped = pixels[corner] == 0 || pixels[corner] == 1;
    double sum = 0;
    for (int j = 0; j < stencil.down().length; j++) {
      for (int i = 0; i < stencil.across().length; i++) {
        int at = corner + j * width + i;
        if (known != null && !known[at]) {
          return Double.NaN;
        }
        clipped &= pixels[at] == pixels[corner];
        sum += stencil.down()[j] * stencil.across()[i] * pixels[at];
      }
    }
    return clipped ? Double.NaN : sum;
  }
}
