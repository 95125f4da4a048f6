package dev.osga.models.imaging;

import dev.osga.internal.Vectors;
import dev.osga.models.imaging.PointSpread.Factors;
import dev.osga.models.kernel.Bands;
import dev.osga.models.kernel.Scratch;
import dev.osga.models.operator.CheckedOperator;

/**
 * A convolution by its definition, or one axis at a time if the kernel has factors. Each row of the
 * output is made on its own, with no picture-sized work space.
 */
public final class DirectConvolution extends CheckedOperator {
  private final PointSpread kernel;
  private final MirroredAxis across;
  private final MirroredAxis down;
  private final Bands bands;
  private final Scratch<RowMaker> makers = new Scratch<>(RowMaker::new);

  public DirectConvolution(PointSpread kernel, int width, int height) {
    super("convolution", width * height, width * height);
    this.kernel = kernel;
    this.across = new MirroredAxis(width, kernel.width());
    this.down = new MirroredAxis(height, kernel.height());
    this.bands = new Bands(width, height);
  }

  /** Returns the multiplications for one pixel. Zeros in a kernel, as in a streak, cost nothing. */
  public static double cost(PointSpread kernel) {
    if (kernel.factors() != null) {
      return kernel.width() + kernel.height();
    }
    int count = 0;
    for (int row = 0; row < kernel.height(); row++) {
      for (int column = 0; column < kernel.width(); column++) {
        count += kernel.entry(column, row) != 0 ? 1 : 0;
      }
    }
    return count + kernel.height();
  }

  @Override
  protected double[] squaredColumnNorms() {
    return Vectors.filled(columns(), kernel.energy());
  }

  @Override
  protected void forward(double[] x, double[] out) {
    bands.forEachRow(makers, (maker, row) -> maker.forward(x, row, out));
  }

  @Override
  protected void backward(double[] y, double[] out) {
    bands.forEachRow(makers, (maker, row) -> maker.backward(y, row, out));
  }

  private final class RowMaker {
    private final int width = across.size;
    private final RowSum plainSum = new RowSum(width);
    private final RowSum paddedSum = new RowSum(across.paddedSize);
    private final double[] mirrored = new double[across.paddedSize];
    private final double[] zeroPadded = new double[width + 2 * across.reach];

    void forward(double[] x, int row, double[] out) {
      Factors factors = kernel.factors();
      plainSum.clear();
      for (int tap = 0; tap <= down.reach; tap++) {
        int offset = down.source(row + down.reach - tap) * width;
        if (factors != null) {
          plainSum.add(factors.down()[tap], x, offset);
        } else {
          across.pad(x, offset, mirrored);
          for (int t = 0; t <= across.reach; t++) {
            plainSum.add(kernel.entry(t, tap), mirrored, across.reach - t);
          }
        }
      }
      if (factors != null) {
        across.pad(plainSum.total(), 0, mirrored);
        plainSum.clear();
        for (int t = 0; t <= across.reach; t++) {
          plainSum.add(factors.across()[t], mirrored, across.reach - t);
        }
      }
      System.arraycopy(plainSum.total(), 0, out, row * width, width);
    }

    void backward(double[] y, int row, double[] out) {
      Factors factors = kernel.factors();
      plainSum.clear();
      paddedSum.clear();
      for (int copy = down.firstCopy(row); copy >= 0; copy = down.nextCopy(copy)) {
        for (int from = Math.max(0, copy - down.reach); from <= copy && from < down.size; from++) {
          int tap = from + down.reach - copy;
          if (factors != null) {
            plainSum.add(factors.down()[tap], y, from * width);
          } else {
            System.arraycopy(y, from * width, zeroPadded, across.reach, width);
            for (int t = 0; t <= across.reach; t++) {
              paddedSum.add(kernel.entry(t, tap), zeroPadded, t);
            }
          }
        }
      }
      if (factors != null) {
        System.arraycopy(plainSum.total(), 0, zeroPadded, across.reach, width);
        for (int t = 0; t <= across.reach; t++) {
          paddedSum.add(factors.across()[t], zeroPadded, t);
        }
      }
      across.fold(paddedSum.total(), out, row * width);
    }
  }
}
