package dev.osga.models.kernel;

/**
 * The inner loops, in a scalar and a Vector API form that agree to rounding.
 *
 * <p>A block lies row after row and ends in {@link #PAD} spare entries. A banded one has entry (i,
 * j) at {@code (i / BAND * columns + j) * BAND + i % BAND}, and whole bands. Arrays with an entry
 * per column have at least the {@link #padded} length; inputs are zero past the last column.
 */
public interface Kernels {
  /** The most lanes that a vector has. */
  int PAD = 8;

  /** The rows in one band of a banded block. */
  int BAND = 4 * PAD;

  /** The columns in one strip of a packed panel. */
  int STRIP = 2 * PAD;

  /** The rows for which a strip has room. */
  int PANEL_ROWS = 128;

  /** Returns the fastest kernels that this JVM can run. */
  static Kernels best() {
    return KernelChoice.BEST;
  }

  /** Rounds a length up to whole vectors. */
  static int padded(int length) {
    return (length + PAD - 1) & -PAD;
  }

  /** Sets {@code tile.prediction[i] = offset + <row i - center, w>}. */
  void predict(double[] block, int columns, double[] center, double[] w, double offset, Tile tile);

  /** Adds {@code tile.derivative[i] * (row i - center)} to the sum. Spoils its padding. */
  void accumulate(double[] block, int columns, double[] center, Tile tile, double[] sum);

  /**
   * Adds {@code tile.weight[i] * (row i - center)} to the sums, the same with squared differences
   * to those from {@code center.length} on, and the same times {@code tile.target[i]} to the
   * products. Spoils their padding.
   */
  void moments(
      double[] block, int columns, double[] center, Tile tile, double[] sums, double[] products);

  /** Does the same as {@link #predict} for all rows of a banded block's bands. */
  void bandedPredict(
      double[] bands, int columns, double[] center, double[] w, double offset, Tile tile);

  /** Sets {@code tile.derivative[i] = |(row i - center) * scales|^2} in a banded block's bands. */
  void bandedNorms(double[] bands, int columns, double[] center, double[] scales, Tile tile);

  /**
   * Adds {@code factors[i] * (row i - center)} over all rows of a banded block's bands to the sums,
   * or the same with squared differences to those from {@code center.length} on.
   */
  void bandedSums(
      double[] bands,
      int columns,
      double[] center,
      double[] factors,
      boolean squared,
      Tile tile,
      double[] sums);

  /**
   * Adds {@code P^T P} to the upper triangle of a square matrix, and spoils entries just below it.
   *
   * @param panel P in strips: entry (k, j) at {@code (j / STRIP * PANEL_ROWS + k) * STRIP + j %
   *     STRIP}
   * @param order the columns of P and the side of the square, a multiple of {@link #STRIP}
   */
  void gram(double[] panel, int rows, int order, double[] square);

  /**
   * Evaluates {@code scale * u * (z - u / 2)} for {@code z = prediction - target}, and u the
   * nearest number to z in the interval.
   */
  void clippedQuadratic(Tile tile, Interval interval, double scale);

  /**
   * Evaluates the maximum of {@code u * z - width / 2 * (u - multiplier)^2} over u in the interval,
   * for {@code z = prediction - target} and a positive width.
   */
  void smoothedLinear(Tile tile, Interval interval, double width);

  /** Evaluates {@code log(1 + exp(-target * prediction))}. */
  void logistic(Tile tile);

  /** Evaluates {@code exp(prediction) - target * prediction}. */
  void poisson(Tile tile);

  /** Returns whether these kernels use the Vector API. */
  boolean isVector();

  /** The numbers from {@code lower + shift * target} to {@code upper + shift * target}. */
  record Interval(double lower, double upper, double shift) {
    public double lowerAt(double target) {
      return lower + shift * target;
    }

    public double upperAt(double target) {
      return upper + shift * target;
    }

    /** Returns the number in a target's interval that is nearest to z. */
    public double nearest(double z, double target) {
      return Math.min(Math.max(z, lowerAt(target)), upperAt(target));
    }
  }
}
