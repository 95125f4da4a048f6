package dev.osga.models.imaging;

import dev.osga.models.kernel.Bands;
import dev.osga.models.kernel.Parallel;
import dev.osga.models.kernel.Scratch;
import dev.osga.models.operator.CheckedOperator;
import dev.osga.models.operator.OperatorChecks;
import dev.osga.models.operator.OperatorEntries;
import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * A convolution by overlap-save: FFTs of overlapping tiles a few times the kernel's size, so that
 * the time for each pixel does not grow with the picture. The kernel is real, so two tiles share
 * one complex transform as its real and imaginary parts.
 */
public final class FourierConvolution extends CheckedOperator {
  /** Direct multiplications that take as long as one point's part in one level of both FFTs. */
  private static final double LEVEL_COST = 5;

  /** Columns transformed together, so that gathering them uses whole cache lines. */
  private static final int COLUMN_BATCH = 8;

  private final MirroredAxis across;
  private final MirroredAxis down;
  private final int tileWidth;
  private final int tileHeight;
  private final DoubleFFT_1D rowFft;
  private final DoubleFFT_1D columnFft;
  private final double[][] spectrum; // By columns, and divided by the tile's area.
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
    this.rowFft = new DoubleFFT_1D(tileWidth);
    this.columnFft = new DoubleFFT_1D(tileHeight);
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
        * Math.max(8, log2(tileWidth) + log2(tileHeight))
        * redundancy(width, kernel.width(), tileWidth)
        * redundancy(height, kernel.height(), tileHeight);
  }

  /** Returns the power of two that needs the least work along one axis. */
  private static int tileSide(int size, int taps) {
    int best = Integer.highestOneBit(2 * taps - 1);
    // The levels of the other axis, and the copying, are paid for each point as well.
    int otherLevels = 10;
    for (int side = 2 * best; side > 0 && side < 2L * (size + taps); side *= 2) {
      if (redundancy(size, taps, side) * (log2(side) + otherLevels)
          < redundancy(size, taps, best) * (log2(best) + otherLevels)) {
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

  private double[][] spectrum(PointSpread kernel) {
    double[][] byColumns = new double[tileWidth][2 * tileHeight];
    double[] line = new double[2 * tileWidth];
    for (int row = 0; row < kernel.height(); row++) {
      Arrays.fill(line, 0);
      for (int column = 0; column < kernel.width(); column++) {
        line[2 * column] = kernel.entry(column, row) / tileWidth / tileHeight;
      }
      rowFft.complexForward(line);
      for (int column = 0; column < tileWidth; column++) {
        System.arraycopy(line, 2 * column, byColumns[column], 2 * row, 2);
      }
    }
    for (double[] column : byColumns) {
      columnFft.complexForward(column);
    }
    return byColumns;
  }

  @Override
  protected double[] squaredColumnNorms() {
    return OperatorEntries.constant(columns(), energy);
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
            load(2 * pair, tile.rows, 0);
            load(2 * pair + 1, tile.rows, 1);
            tile.filter(adjoint);
            store(2 * pair, tile.rows, 0);
            store(2 * pair + 1, tile.rows, 1);
            tiles.giveBack(tile);
          });
    }

    private void load(int index, double[][] rows, int part) {
      int left = index % tilesAcross * stepAcross;
      int top = index / tilesAcross * stepDown;
      for (int j = 0; j < tileHeight; j++) {
        int row = index < count ? source(down, top + j) : -1;
        double[] line = rows[j];
        for (int i = 0; i < tileWidth; i++) {
          int column = source(across, left + i);
          line[2 * i + part] = row < 0 || column < 0 ? 0 : in[row * across.size + column];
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

    private void store(int index, double[][] rows, int part) {
      int left = index % tilesAcross * stepAcross;
      int top = index / tilesAcross * stepDown;
      int columns = Math.min(stepAcross, outWidth - left);
      // Wrapping round spoils the start of a convolution and the end of a correlation.
      int skipAcross = adjoint ? 0 : across.reach;
      int skipDown = adjoint ? 0 : down.reach;
      for (int j = 0; j < Math.min(stepDown, outHeight - top); j++) {
        double[] line = rows[skipDown + j];
        int offset = (top + j) * outWidth + left;
        for (int i = 0; i < columns; i++) {
          out[offset + i] = line[2 * (skipAcross + i) + part];
        }
      }
    }
  }

  /** A tile of complex numbers, each a real part followed by an imaginary one. */
  private final class Tile {
    final double[][] rows = new double[tileHeight][2 * tileWidth];
    private final double[][] columns =
        new double[Math.min(COLUMN_BATCH, tileWidth)][2 * tileHeight];

    void filter(boolean conjugate) {
      for (double[] row : rows) {
        rowFft.complexForward(row);
      }
      for (int first = 0; first < tileWidth; first += columns.length) {
        gather(first);
        for (int k = 0; k < columns.length; k++) {
          columnFft.complexForward(columns[k]);
          multiply(columns[k], spectrum[first + k], conjugate ? -1 : 1);
          columnFft.complexInverse(columns[k], false);
        }
        scatter(first);
      }
      for (double[] row : rows) {
        rowFft.complexInverse(row, false);
      }
    }

    private void gather(int first) {
      for (int j = 0; j < tileHeight; j++) {
        double[] row = rows[j];
        for (int k = 0; k < columns.length; k++) {
          columns[k][2 * j] = row[2 * (first + k)];
          columns[k][2 * j + 1] = row[2 * (first + k) + 1];
        }
      }
    }

    private void scatter(int first) {
      for (int j = 0; j < tileHeight; j++) {
        double[] row = rows[j];
        for (int k = 0; k < columns.length; k++) {
          row[2 * (first + k)] = columns[k][2 * j];
          row[2 * (first + k) + 1] = columns[k][2 * j + 1];
        }
      }
    }
  }

  private static void multiply(double[] values, double[] factors, double imaginarySign) {
    for (int i = 0; i < values.length; i += 2) {
      double real = factors[i];
      double imaginary = imaginarySign * factors[i + 1];
      double product = values[i] * real - values[i + 1] * imaginary;
      values[i + 1] = values[i] * imaginary + values[i + 1] * real;
      values[i] = product;
    }
  }
}
