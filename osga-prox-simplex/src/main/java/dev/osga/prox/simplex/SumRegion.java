package dev.osga.prox.simplex;

import dev.osga.spi.Face;
import dev.osga.spi.ProxFunction;
import dev.osga.spi.Region;
import dev.osga.spi.VectorMath;

/** Coordinates between {@link #floor} and {@link #upper} with a fixed sum. */
abstract class SumRegion extends Region {
  /** The share of the l1 norm by which a point of the set may miss the sum. */
  static final double SLACK = 1e-12;

  final double sum;

  SumRegion(int dimension, double sum) {
    super(dimension);
    this.sum = sum;
  }

  /** Returns the stated lower bound, which {@link #lower} may improve on. */
  abstract double floor(int i);

  /**
   * Returns the price of the sum: the entry of h at which filling the cheapest coordinates first
   * uses it up. Subtracting it from h changes no difference of {@code <h, z>} on the set, and
   * leaves the entries that matter small.
   */
  abstract double price(double[] h);

  /** Returns the prox function before the constant part of slopes is dealt with. */
  ProxFunction bareProx(double[] center, double q0) {
    return super.prox(center, q0);
  }

  @Override
  public final ProxFunction prox(double[] center, double q0) {
    return new ShiftedProx(this, bareProx(center, q0));
  }

  @Override
  public final boolean contains(double[] x) {
    return meetsBounds(x) && meetsSum(x, SLACK);
  }

  boolean meetsSum(double[] x, double share) {
    return Math.abs(total(x) - sum) <= share * VectorMath.l1Norm(x);
  }

  /** Returns the sum of finite entries of either sign, with Knuth's two-sum as compensation. */
  static double total(double[] x) {
    double total = 0;
    double lost = 0;
    for (double entry : x) {
      double next = total + entry;
      double added = next - total;
      lost += (total - (next - added)) + (entry - added);
      total = next;
    }
    return total + lost;
  }

  final boolean meetsBounds(double[] x) {
    for (int i = 0; i < x.length; i++) {
      if (!(x[i] >= floor(i) && x[i] <= upper(i))) {
        return false;
      }
    }
    return true;
  }

  @Override
  public final double linearMinimum(double[] h, double[] origin) {
    // No term is positive, so nothing cancels.
    double price = price(h);
    double minimum = 0;
    for (int i = 0; i < h.length; i++) {
      double room = (h[i] < price ? upper(i) : floor(i)) - origin[i];
      minimum += room == 0 ? 0 : (h[i] - price) * room;
    }
    return minimum;
  }

  @Override
  public final Face face() {
    return new SumFace(this);
  }
}
