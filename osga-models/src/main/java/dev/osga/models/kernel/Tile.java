package dev.osga.models.kernel;

import java.lang.ref.WeakReference;
import java.util.Arrays;

/**
 * What a loss reads and writes for up to {@link #ROWS} rows. Entries from {@link #size} to the next
 * multiple of {@link Kernels#PAD} are zero, so vector loops need no tail.
 */
public final class Tile {
  public static final int ROWS = 256;

  /** Weak, or a thread of the host would keep this library's class loader alive. */
  private static final ThreadLocal<WeakReference<Tile>> OWN =
      ThreadLocal.withInitial(() -> new WeakReference<>(null));

  public final double[] target = new double[ROWS];
  public final double[] prediction = new double[ROWS];

  /** Where a loss is taken as a change from an anchor, the two parts of each prediction. */
  public final double[] anchor = new double[ROWS];

  public final double[] increment = new double[ROWS];

  public final double[] weight = new double[ROWS];

  /** The centres of a smoothed loss on entry, and its maximising multipliers on return. */
  public final double[] multiplier = new double[ROWS];

  /** The weighted first or second derivatives in the predictions. */
  public final double[] derivative = new double[ROWS];

  public int size;

  /** The weighted sum of the losses, smoothed if a width was given. */
  public double value;

  /** The weighted sum of the true losses. Set only by piecewise linear ones. */
  public double exact;

  /** The weighted sum of multiplier times residual. Set only by piecewise linear losses. */
  public double cut;

  /** The rows in the quadratic zone of a piecewise loss, those of weight 0 among them. */
  public int curvedRows;

  /** Where vector kernels add up lanes, in an order that does not depend on the compiler. */
  final double[] lanes = new double[ROWS * Kernels.PAD];

  final int[] pickedRow = new int[ROWS];
  final double[] pickedFactor = new double[ROWS];

  /** Returns the calling thread's tile, or a new one if nothing has held on to that. */
  public static Tile own() {
    Tile tile = OWN.get().get();
    if (tile == null) {
      tile = new Tile();
      OWN.set(new WeakReference<>(tile));
    }
    return tile;
  }

  /** Sets the number of rows. */
  public void resize(int size) {
    this.size = size;
    int end = Kernels.padded(size);
    if (end > size) {
      Arrays.fill(target, size, end, 0);
      Arrays.fill(prediction, size, end, 0);
      Arrays.fill(weight, size, end, 0);
      Arrays.fill(multiplier, size, end, 0);
    }
  }

  /** Returns the sum of the derivatives. */
  public double sumOfDerivatives() {
    double even = 0;
    double odd = 0;
    for (int i = 0; i + 1 < size; i += 2) {
      even += derivative[i];
      odd += derivative[i + 1];
    }
    return even + odd + (size % 2 == 0 ? 0 : derivative[size - 1]);
  }

  /** Picks the rows whose factor is not 0, fills up to a multiple, and returns the count. */
  int pickRows(double[] factors, int multiple) {
    int count = 0;
    for (int i = 0; i < size; i++) {
      pickedRow[count] = i;
      pickedFactor[count] = factors[i];
      // 1 unless the factor is 0, without a branch to mispredict.
      long magnitude = Double.doubleToRawLongBits(factors[i]) & Long.MAX_VALUE;
      count += (int) (-magnitude >>> 63);
    }
    for (; count % multiple != 0; count++) {
      pickedRow[count] = pickedRow[count - 1];
      pickedFactor[count] = 0;
    }
    return count;
  }
}
