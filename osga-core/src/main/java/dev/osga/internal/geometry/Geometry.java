package dev.osga.internal.geometry;

import dev.osga.Penalty;
import dev.osga.internal.Vectors;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;

/** A run's region and penalty, read coordinate by coordinate. */
public final class Geometry {
  /** Bounds beyond this are no use to a proof, and points beyond it count as infinitely far. */
  public static final double FAR = 1e100;

  /** A ray that is still in the region at this many times its length is taken never to leave it. */
  public static final double ENDLESS = 1e12;

  /**
   * A step is level if f changes by less than this share of {@code <|g|, |x|>}. A projection on
   * badly scaled rows tilts it by some hundreds of roundings; a larger share hides real slopes.
   */
  public static final double LEVEL = 1e-13;

  /**
   * A projection that shrinks a point by this factor may miss the region by the point's rounding.
   */
  private static final double FROM_AFAR = 100;

  /** Each further projection regains all digits, so a third is needed only past 1e32. */
  private static final int MOST_REPROJECTIONS = 3;

  public final CountedRegion region;
  public final Penalty penalty;
  public final int dimension;
  public final int penalized;
  public final double l1Weight;
  public final double groupWeight;
  public final int[] groupSizes;

  private final double l2Weight;
  private final BitSet coupled = new BitSet();
  private final boolean free;
  private final boolean projectionIsDear;

  // One entry stands for all where they are alike; the mask then turns any index into 0.
  private final double[] lower;
  private final double[] upper;
  private final double[] factors;
  private final int factorMask;
  private final int lowerMask;
  private final int upperMask;

  public Geometry(CountedRegion region, Penalty penalty) {
    this.region = region;
    this.penalty = penalty;
    dimension = region.dimension();
    penalized = penalty.count(dimension);
    factors = tabulate(penalty::weight, Math.max(1, penalized));
    factorMask = factors.length == 1 ? 0 : -1;
    boolean applies = penalized > 0 && (factors.length > 1 || factors[0] > 0);
    l1Weight = applies ? penalty.l1Weight() : 0;
    l2Weight = applies ? penalty.l2Weight() : 0;
    groupWeight = penalty.groupWeight();
    groupSizes = groupWeight > 0 ? penalty.groupSizes() : new int[0];
    for (int i = 0; i < dimension; i++) {
      if (!region.isSeparable(i)) {
        coupled.set(i);
      }
    }
    lower = tabulate(region::lower, dimension);
    upper = tabulate(region::upper, dimension);
    lowerMask = lower.length == 1 ? 0 : -1;
    upperMask = upper.length == 1 ? 0 : -1;
    projectionIsDear = !isBox() && region.weightedProjection() == null && region.face() == null;
    free =
        isBox()
            && (lowerMask | upperMask) == 0
            && lower[0] == Double.NEGATIVE_INFINITY
            && upper[0] == Double.POSITIVE_INFINITY;
  }

  private static double[] tabulate(IntToDoubleFunction bound, int dimension) {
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
    return l1Weight * penaltyFactor(i);
  }

  public double l2(int i) {
    return l2Weight * penaltyFactor(i);
  }

  /** Returns the factor by which the penalty applies to coordinate i. */
  public double penaltyFactor(int i) {
    return i < penalized ? factors[i & factorMask] : 0;
  }

  public boolean hasPenalty() {
    return hasKinks() || l2Weight > 0;
  }

  public boolean isBox() {
    return coupled.isEmpty();
  }

  public boolean hasKinks() {
    return l1Weight > 0 || groupWeight > 0;
  }

  /** Returns whether region and kinks together act on each coordinate alone. */
  public boolean isSeparable() {
    return isBox() && groupWeight == 0;
  }

  /** Returns whether there is neither a constraint nor a kink. */
  public boolean isPlain() {
    return free && !hasKinks();
  }

  /** Returns whether the region offers no cheap way to move in it, as an eigenproblem does not. */
  public boolean projectionIsDear() {
    return projectionIsDear;
  }

  public boolean isAtBound(int i, double value) {
    return value <= lower(i) || value >= upper(i);
  }

  /** Returns whether the region or a group ties coordinate i to others. */
  public boolean isCoupled(int i) {
    return coupled.get(i) || (groupWeight > 0 && i < penalized);
  }

  public double clip(int i, double value) {
    return value < lower(i) ? lower(i) : value > upper(i) ? upper(i) : value;
  }

  public void project(double[] x) {
    if (!isBox()) {
      projectCoupled(x);
      confirmInside(x);
    } else if (!free) {
      region.project(x);
    }
  }

  /** Projects, and again if the first time was from afar and nothing else will check the result. */
  void projectCoupled(double[] x) {
    double size = region.hasOwnMembership() ? 0 : Vectors.norm(x);
    region.project(x);
    for (int again = 0; again < MOST_REPROJECTIONS && size > 0; again++) {
      double smaller = Vectors.norm(x);
      if (smaller > 0 && size > FROM_AFAR * smaller) {
        region.project(x);
      }
      size = size > FROM_AFAR * smaller ? smaller : 0;
    }
  }

  /** Projects a projected point again while the region's own test turns it away. */
  public void confirmInside(double[] x) {
    boolean tests = !isBox() && region.hasOwnMembership();
    for (int again = 0; tests && again < MOST_REPROJECTIONS && !region.contains(x); again++) {
      region.project(x);
    }
  }

  /** Undoes the rounding that may have carried a blend of two points out of the region. */
  public void keepInside(double[] x) {
    if (isBox() || !region.hasOwnMembership() || !region.contains(x)) {
      project(x);
    }
  }

  /** Moves a point into the region if it is not there, at no projection if it has just had one. */
  public void admit(double[] x) {
    for (int i = 0; isBox() && !free && i < x.length; i++) {
      x[i] = clip(i, x[i]);
    }
    if (!isBox() && !region.wasLastSeenInside(x) && !region.contains(x)) {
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
    double sum = 0;
    for (int i = 0; l1Weight > 0 && i < penalized; i++) {
      sum += l1(i) * Math.abs(x[i]);
    }
    int from = 0;
    for (int size : groupSizes) {
      sum += groupWeight * Vectors.norm(x, from, from + size);
      from += size;
    }
    return sum;
  }

  /** Adds the gradient of the l2 term to {@code slope}. */
  public void addL2(double[] x, double[] slope) {
    if (l2Weight > 0 && factorMask == 0) {
      Vectors.add(l2(0), x, slope, 0, penalized);
    }
    for (int i = 0; l2Weight > 0 && factorMask != 0 && i < penalized; i++) {
      slope[i] += l2(i) * x[i];
    }
  }

  public double l2Term(double[] x) {
    if (l2Weight == 0 || factorMask == 0) {
      return l2Weight > 0 ? 0.5 * l2(0) * Vectors.dot(x, x, 0, penalized) : 0;
    }
    double sum = 0;
    for (int i = 0; i < penalized; i++) {
      sum += l2(i) * x[i] * x[i];
    }
    return 0.5 * sum;
  }

  /** Writes the sample's slope plus that subgradient of the kinks which makes the sum shortest. */
  public void subgradient(Sample sample, double[] out) {
    Vectors.copy(sample.slope, out);
    if (!hasKinks()) {
      return;
    }
    double[] x = sample.x;
    for (int i = 0; l1Weight > 0 && i < penalized; i++) {
      out[i] = x[i] == 0 ? softThreshold(out[i], l1(i)) : out[i] + Math.copySign(l1(i), x[i]);
    }
    int from = 0;
    for (int size : groupSizes) {
      double norm = Vectors.norm(x, from, from + size);
      double kept =
          norm > 0 ? 1 : Math.max(0, 1 - groupWeight / Vectors.norm(out, from, from + size));
      for (int i = from; i < from + size; i++) {
        out[i] = norm > 0 ? out[i] + groupWeight * (x[i] / norm) : kept * out[i];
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
