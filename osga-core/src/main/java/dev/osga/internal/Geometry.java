package dev.osga.internal;

import dev.osga.Penalty;
import dev.osga.spi.Region;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;

/** A run's region and penalty, read coordinate by coordinate. */
public final class Geometry {
  /** Bounds beyond this are no use to a proof, and points beyond it count as infinitely far. */
  public static final double FAR = 1e100;

  public final Region region;
  public final int dimension;
  public final int penalized;
  public final double groupWeight;
  public final int[] groupSizes;

  private final Penalty kinkTerms;
  private final double l1;
  private final double l2;
  private final BitSet coupled = new BitSet();
  private final boolean free;

  // One entry stands for all when the bounds are uniform; the mask then turns any index into 0.
  private final double[] lower;
  private final double[] upper;
  private final int lowerMask;
  private final int upperMask;

  Geometry(Region region, Penalty penalty) {
    this.region = region;
    dimension = region.dimension();
    penalized = penalty.count(dimension);
    l1 = penalty.l1Weight();
    l2 = penalty.l2Weight();
    groupWeight = penalty.groupWeight();
    groupSizes = groupWeight > 0 ? penalty.groupSizes() : new int[0];
    kinkTerms = groupWeight > 0 ? penalty : Penalty.l1(l1).onFirst(penalized);
    for (int i = 0; i < dimension; i++) {
      if (!region.isSeparable(i)) {
        coupled.set(i);
      }
    }
    lower = tabulate(region::lower);
    upper = tabulate(region::upper);
    lowerMask = lower.length == 1 ? 0 : -1;
    upperMask = upper.length == 1 ? 0 : -1;
    free =
        isBox()
            && (lowerMask | upperMask) == 0
            && lower[0] == Double.NEGATIVE_INFINITY
            && upper[0] == Double.POSITIVE_INFINITY;
  }

  private double[] tabulate(IntToDoubleFunction bound) {
    double first = bound.applyAsDouble(0);
    int same = 1;
    while (same < dimension && bound.applyAsDouble(same) == first) {
      same++;
    }
    double[] table = new double[same == dimension ? 1 : dimension];
    for (int i = 0; i < table.length; i++) {
      table[i] = bound.applyAsDouble(i);
    }
    return table;
  }

  public double lower(int i) {
    return lower[i & lowerMask];
  }

  public double upper(int i) {
    return upper[i & upperMask];
  }

  public double l1(int i) {
    return i < penalized ? l1 : 0;
  }

  public double l2(int i) {
    return i < penalized ? l2 : 0;
  }

  public boolean isBox() {
    return coupled.isEmpty();
  }

  public boolean hasKinks() {
    return penalized > 0 && (l1 > 0 || groupWeight > 0);
  }

  /** Returns whether region and kinks together act on each coordinate alone. */
  public boolean isSeparable() {
    return isBox() && groupWeight == 0;
  }

  /** Returns whether there is neither a constraint nor a kink. */
  public boolean isPlain() {
    return free && !hasKinks();
  }

  /** Returns whether the region or a group ties coordinate i to others. */
  public boolean isCoupled(int i) {
    return coupled.get(i) || (groupWeight > 0 && i < penalized);
  }

  public double clip(int i, double value) {
    return value < lower(i) ? lower(i) : value > upper(i) ? upper(i) : value;
  }

  public void project(double[] x) {
    if (!free) {
      region.project(x);
    }
    // A projection from far away may miss the region by the rounding of that distance.
    for (int again = 0; again < 3 && !isBox() && !region.contains(x); again++) {
      region.project(x);
    }
  }

  /** Undoes the rounding that may have carried a blend of two points out of the region. */
  public void keepInside(double[] x) {
    if (isBox() || !region.contains(x)) {
      project(x);
    }
  }

  /** Returns the length of the enclosing box's diagonal. */
  public double diameter() {
    double squares = 0;
    for (int i = 0; i < dimension && squares < Double.POSITIVE_INFINITY; i++) {
      squares += (upper(i) - lower(i)) * (upper(i) - lower(i));
    }
    return Math.sqrt(squares);
  }

  public double kinks(double[] x) {
    return hasKinks() ? kinkTerms.value(x) : 0;
  }

  /** Adds the gradient of the l2 term to {@code slope} and returns the term. */
  double addL2(double[] x, double[] slope) {
    if (l2 > 0) {
      Vectors.add(l2, x, slope, 0, penalized);
    }
    return l2Term(x);
  }

  double l2Term(double[] x) {
    return l2 > 0 ? 0.5 * l2 * Vectors.dot(x, x, 0, penalized) : 0;
  }

  /** Writes the sample's slope plus that subgradient of the kinks which makes the sum shortest. */
  public void subgradient(Sample sample, double[] out) {
    Vectors.copy(sample.slope, out);
    if (!hasKinks()) {
      return;
    }
    kinkTerms.addSubgradient(sample.x, out);
    for (int i = 0; l1 > 0 && i < penalized; i++) {
      out[i] = sample.x[i] == 0 ? softThreshold(out[i], l1) : out[i];
    }
    int from = 0;
    for (int size : groupSizes) {
      if (Vectors.norm(sample.x, from, from + size) == 0) {
        double kept = Math.max(0, 1 - groupWeight / Vectors.norm(out, from, from + size));
        for (int i = from; i < from + size; i++) {
          out[i] *= kept;
        }
      }
      from += size;
    }
  }

  /**
   * Returns the slope of the objective along coordinate i on its downhill side, or 0 if a bound or
   * a kink holds it. Exact only for a separable geometry.
   */
  public double freeSlope(int i, double x, double slope) {
    double weight = l1(i);
    double total = x > 0 ? slope + weight : x < 0 ? slope - weight : softThreshold(slope, weight);
    return (total > 0 ? x <= lower(i) : x >= upper(i)) ? 0 : total;
  }

  public static double softThreshold(double value, double threshold) {
    return value > threshold ? value - threshold : value < -threshold ? value + threshold : 0;
  }
}
