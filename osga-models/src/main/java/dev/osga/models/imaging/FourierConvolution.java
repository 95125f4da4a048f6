package dev.osga.models.imaging;

import dev.osga.internal.Vectors;
import dev.osga.models.kernel.Bands;
import dev.osga.models.kernel.Parallel;
import dev.osga.models.kernel.Scratch;
import dev.osga.models.operator.CheckedOperator;
import dev.osga.models.operator.OperatorChecks;

/**
 * A convolution by overlap-save: FFTs of overlapping tiles a few times the kernel's size, so that
 * the time for each pixel does not grow with the picture. The kernel is real, so two tiles share
 * one complex transform as its real and imaginary parts.
 */
public final class FourierConvolution extends CheckedOperator {
  /** Direct multiplications that take as long as one point's part in one level of both FFTs. */
  private static final double LEVEL_COST = 5;

  /** In a smaller tile the copying, and not the levels, takes the time. */
  private static final int LEAST_LEVELS = 8;

  /** The levels of the other axis, and the copying, which each point pays for as well. */
  private static final int OTHER_LEVELS = 10;

  /** Rows transposed together: whole cache lines are written, and those being read stay cached. */
  private static final int TRANSPOSED_ROWS = 32;

  private final MirroredAxis across;
  private final MirroredAxis down;
  private final int tileWidth;
  private final int tileHeight;
  private final Fft rowFft;
  private final Fft columnFft;
  private final Tile spectrum; // Divided by the tile's area.
  private final Scratch<Tile> tiles = new Scratch<>(Tile::new);
  private final Scratch<double[]> paddedPictures;
  private final Scratch<RowSum> rowSums;
  private final double energy;
  private final Bands bands;

  public FourierConvolution(PointSpread kernel, int width, int height) {
    super("convolution", width * height, width * height);
    this.across = new MirroredAxis(width, kernel.width());
    this.down = new MirroredAxis(height, kernel.height());
    int paddedPixels = OperatorChecks.pixels("padded picture", across.paddedSize, down.paddedSize);
    this.tileWidth = tileSide(width, kernel.width());
    this.tileHeight = tileSide(height, kernel.height());
    this.rowFft = new Fft(tileWidth);
    this.columnFft = new Fft(tileHeight);
    this.paddedPictures = new Scratch<>(() -> new double[paddedPixels]);
    this.rowSums = new Scratch<>(() -> new RowSum(across.paddedSize));
    this.bands = new Bands(width, height);
    this.energy = kernel.energy();
    this.spectrum = spectrum(kernel);
  }

  /** Returns the time for one pixel, in the units of {@link DirectConvolution#cost}. */
  public static double cost(PointSpread kernel, int width, int height) {
    int tileWidth = tileSide(width, kernel.width());
    int tileHeight = tileSide(height, kernel.height());
    return LEVEL_COST
        * Math.max(LEAST_LEVELS, log2(tileWidth) + log2(tileHeight))
        * redundancy(width, kernel.width(), tileWidth)
        * redundancy(height, kernel.height(), tileHeight);
  }

  /** Returns the power of two that needs the least work along one axis. */
  private static int tileSide(int size, int taps) {
    int best = Integer.highestOneBit(2 * taps - 1);
    for (int side = 2 * best; side > 0 && side < 2L * (size + taps); side *= 2) {
      if (redundancy(size, taps, side) * (log2(side) + OTHER_LEVELS)
          < redundancy(size, taps, best) * (log2(best) + OTHER_LEVELS)) {
        best = side;
      }
    }
    return best;
  }

  /** Returns how many points the tiles hold for each pixel along one axis. */
  private static double redundancy(int size, int taps, int side) {
    return (double) side * tileCount(size + taps - 1, side - taps + 1) / size;
  }

  private static int tileCount(int length, int step) {
    return (length - 1) / step + 1;
  }

  private static int log2(int powerOfTwo) {
    return Integer.numberOfTrailingZeros(powerOfTwo);
  }

  private Tile spectrum(PointSpread kernel) {
    Tile tile = new Tile();
    for (int row = 0; row < kernel.height(); row++) {
      for (int column = 0; column < kernel.width(); column++) {
        tile.real[row][column] = kernel.entry(column, row) / tileWidth / tileHeight;
      }
    }
    tile.transform();
    return tile;
  }

  @Override
  protected double[] squaredColumnNorms() {
    return Vectors.filled(columns(), energy);
  }

  @Override
  protected void forward(double[] x, double[] out) {
    new Pass(false, x, out, across.size, down.size).run();
  }

  @Override
  protected void backward(double[] y, double[] out) {
    double[] padded = paddedPictures.borrow();
    new Pass(true, y, padded, across.paddedSize, down.paddedSize).run();
    bands.forEachRow(
        rowSums,
        (sum, row) -> {
          sum.clear();
          for (int copy = down.firstCopy(row); copy >= 0; copy = down.nextCopy(copy)) {
            sum.add(1, padded, copy * across.paddedSize);
          }
          across.fold(sum.total(), out, row * across.size);
        });
    paddedPictures.giveBack(padded);
  }

  /**
   * One sweep of tiles over the output. Forward, it convolves the mirrored picture; for the
   * adjoint, it correlates the picture with zeros around it.
   */
  private final class Pass {
    private final boolean adjoint;
    private final double[] in;
    private final double[] out;
    private final int outWidth;
    private final int outHeight;
    private final int stepAcross = tileWidth - across.reach;
    private final int stepDown = tileHeight - down.reach;
    private final int tilesAcross;
    private final int count;

    Pass(boolean adjoint, double[] in, double[] out, int outWidth, int outHeight) {
      this.adjoint = adjoint;
      this.in = in;
      this.out = out;
      this.outWidth = outWidth;
      this.outHeight = outHeight;
      this.tilesAcross = tileCount(outWidth, stepAcross);
      this.count = tilesAcross * tileCount(outHeight, stepDown);
    }

    void run() {
      Parallel.forEach(
          (count + 1) / 2,
          pair -> {
            Tile tile = tiles.borrow();
            load(2 * pair, tile.real);
            load(2 * pair + 1, tile.imaginary);
            tile.filter(adjoint);
            store(2 * pair, tile.real);
            store(2 * pair + 1, tile.imaginary);
            tiles.giveBack(tile);
          });
    }

    private void load(int index, double[][] rows) {
      int left = index % tilesAcross * stepAcross;
      int top = index / tilesAcross * stepDown;
      for (int j = 0; j < tileHeight; j++) {
        int row = index < count ? source(down, top + j) : -1;
        double[] line = rows[j];
        for (int i = 0; i < tileWidth; i++) {
          int column = source(across, left + i);
          line[i] = row < 0 || column < 0 ? 0 : in[row * across.size + column];
        }
      }
    }

    /** Returns the input's index for a position in the tiled plane, or -1 where that is zero. */
    private int source(MirroredAxis axis, int position) {
      if (position >= axis.paddedSize) {
        return -1;
      }
      return adjoint ? position - axis.reach : axis.source(position);
    }

    private void store(int index, double[][] rows) {
      int left = index % tilesAcross * stepAcross;
      int top = index / tilesAcross * stepDown;
      int columns = Math.min(stepAcross, outWidth - left);
      // Wrapping round spoils the start of a convolution and the end of a correlation.
      int skipAcross = adjoint ? 0 : across.reach;
      int skipDown = adjoint ? 0 : down.reach;
      for (int j = 0; j < Math.min(stepDown, outHeight - top); j++) {
        System.arraycopy(rows[skipDown + j], skipAcross, out, (top + j) * outWidth + left, columns);
      }
    }
  }

  /** A tile of complex numbers, and its spectrum, which is held transposed. */
  private final class Tile {
    final double[][] real = new double[tileHeight][tileWidth];
    final double[][] imaginary = new double[tileHeight][tileWidth];
    final double[][] realSpectrum = new double[tileWidth][tileHeight];
    final double[][] imaginarySpectrum = new double[tileWidth][tileHeight];

    void transform() {
      columnFft.forward(real, imaginary);
      transpose(real, realSpectrum);
      transpose(imaginary, imaginarySpectrum);
      rowFft.forward(realSpectrum, imaginarySpectrum);
    }

    void filter(boolean conjugate) {
      transform();
      for (int i = 0; i < tileWidth; i++) {
        multiply(i, conjugate ? -1 : 1);
      }
      rowFft.inverse(realSpectrum, imaginarySpectrum);
      transpose(realSpectrum, real);
      transpose(imaginarySpectrum, imaginary);
      columnFft.inverse(real, imaginary);
    }

    private void multiply(int column, double imaginarySign) {
      double[] x = realSpectrum[column];
      double[] y = imaginarySpectrum[column];
      double[] cos = spectrum.realSpectrum[column];
      double[] sin = spectrum.imaginarySpectrum[column];
      for (int j = 0; j < x.length; j++) {
        double product = cos[j] * x[j] - imaginarySign * sin[j] * y[j];
        y[j] = imaginarySign * sin[j] * x[j] + cos[j] * y[j];
        x[j] = product;
      }
    }
  }

  private static void transpose(double[][] from, double[][] to) {
    for (int first = 0; first < from.length; first += TRANSPOSED_ROWS) {
      int end = Math.min(from.length, first + TRANSPOSED_ROWS);
      for (int i = 0; i < to.length; i++) {
        double[] line = to[i];
        for (int j = first; j < end; j++) {
          line[j] = from[j][i];
        }
      }
    }
  }
}
