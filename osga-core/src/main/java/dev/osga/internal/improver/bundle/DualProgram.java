package dev.osga.internal.improver.bundle;

import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Geometry;
import dev.osga.internal.geometry.Scaling;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Minimises the cutting-plane model plus the proximal term, through its dual: a concave, piecewise
 * quadratic function of the cuts' weights. This is an active-set method like Kiwiel's (IMA Journal
 * of Numerical Analysis 6, 1986), with exact line searches across the pieces in place of
 * multipliers for the bounds. Every iterate is a valid blend of cuts, so it may stop early.
 */
final class DualProgram {
  /** It stops when no cut lies above the blend by more than this share of the predicted fall. */
  private static final double ACCURACY = 0.1;

  /** Five times the usual count. The next program goes on from where this one is cut off. */
  private static final int MOST_PIVOTS = 100;

  /** After so many pivots that move nothing, rounding has taken over. */
  private static final int MOST_FAILURES = 3;

  /** The cuts that are priced between two passes over all. Most that enter are among them. */
  private static final int SHORTLIST = 24;

  /** A line search ends when the slope has fallen to this share, or after so many trials. */
  private static final double FLAT = 0.05;

  private static final int MOST_TRIALS = 30;

  /** Over the slopes of the basis: for a new column, the direction and the prices. */
  private static final int PASSES_PER_PIVOT = 4;

  final Basis basis;
  final ProximalStep proximal;

  /** The blend of the slopes. */
  final double[] aggregate;

  boolean wasCutOff;

  /** The multiplications so far. */
  double work;

  private final Scaling scaling;
  private final double[] change;
  private final double[] direction;
  private final double[] products;

  private double t;
  private final List<Cut> shortlist = new ArrayList<>();

  /** The last direction, with its slope; that is 0 if the quadratic piece has changed since. */
  private final double[] lastDirection;

  private double lastAscent;

  /** The blend's height at the step. */
  private double level;

  DualProgram(Geometry geometry, Scaling scaling, int capacity) {
    this.scaling = scaling;
    proximal = new ProximalStep(geometry, scaling);
    basis = new Basis(scaling, proximal, capacity);
    aggregate = new double[geometry.dimension];
    change = new double[geometry.dimension];
    direction = new double[capacity];
    products = new double[capacity];
    lastDirection = new double[capacity];
  }

  /**
   * Goes on from the last weights, and returns the fall in f that the blend predicts.
   *
   * @param price that of the centre's violation, which the step also gains
   */
  double solve(List<Cut> cuts, double[] center, double t, double price) {
    this.t = t;
    proximal.setCenter(center, t);
    sumSlopes();
    double predicted = measureBasis();
    boolean mayPrice = true;
    int failures = 0;

    shortlist.clear();
    lastAscent = 0;
    int pivot = 0;
    for (; pivot < MOST_PIVOTS && failures < MOST_FAILURES; pivot++) {
      double slack = ACCURACY * Math.max(0, predicted + price);
      Cut entering = null;
      if (mayPrice && isBalanced(slack)) {
        entering = mostViolated(cuts, slack);
        if (entering == null) {
          break;
        }
        basis.add(entering);
        lastAscent = 0;
      }

      work +=
          basis.cuts.size() * (PASSES_PER_PIVOT * (double) aggregate.length + basis.cuts.size());
      boolean moved = takeNewtonStep();
      // A cut can be turned away only while the others are not quite in balance.
      mayPrice = moved || entering == null;
      failures += moved ? 0 : 1;
      predicted = measureBasis();
    }
    wasCutOff = pivot == MOST_PIVOTS;
    return predicted;
  }

  /** Writes by how much the running sum of the slopes falls short of the true one. */
  void writeDrift(double[] drift) {
    for (int k = 0; k < basis.cuts.size(); k++) {
      direction[k] = basis.cuts.get(k).weight;
    }
    SlopeProducts.combine(basis.cuts, direction, drift);
    Vectors.add(-1, aggregate, drift);
  }

  private void sumSlopes() {
    List<Cut> members = basis.cuts;
    double total = 0;
    for (Cut cut : members) {
      total += cut.isNormal ? 0 : cut.weight;
    }
    for (int k = 0; k < members.size(); k++) {
      members.get(k).weight /= total;
      direction[k] = members.get(k).weight;
    }
    SlopeProducts.combine(members, direction, aggregate);
    basis.follow(aggregate);
  }

  /** Prices the cuts that have weight, and returns the predicted fall. */
  private double measureBasis() {
    price(basis.cuts);
    level = 0;
    double normals = 0;
    for (Cut cut : basis.cuts) {
      level += cut.isNormal ? 0 : cut.weight * cut.height;
      normals += cut.isNormal ? cut.weight * cut.height : 0;
    }
    return -(level + normals + proximal.l1Change());
  }

  private void price(List<Cut> cuts) {
    SlopeProducts.dots(cuts, proximal.step, products);
    for (int k = 0; k < cuts.size(); k++) {
      cuts.get(k).height = products[k] - cuts.get(k).error;
    }
  }

  /** Returns the dual's slope in the weight of a cut, which is 0 at the solution if it has any. */
  private double violation(Cut cut) {
    return cut.isNormal ? cut.height : cut.height - level;
  }

  private boolean isBalanced(double slack) {
    for (Cut cut : basis.cuts) {
      if (Math.abs(violation(cut)) > Math.min(slack, cut.tolerance) / 2) {
        return false;
      }
    }
    return true;
  }

  /** Looks among the cuts that came closest in the last full pricing, and then among all. */
  private @Nullable Cut mostViolated(List<Cut> cuts, double slack) {
    shortlist.removeIf(cut -> cut.isBasic);
    Cut worst = worstOfShortlist(slack);
    if (worst == null) {
      shortlist.clear();
      for (Cut cut : cuts) {
        if (!cut.isBasic) {
          shortlist.add(cut);
        }
      }
      worst = worstOfShortlist(slack);
      shortlist.subList(Math.min(shortlist.size(), SHORTLIST), shortlist.size()).clear();
    }
    return worst;
  }

  private @Nullable Cut worstOfShortlist(double slack) {
    price(shortlist);
    shortlist.sort(Comparator.comparingDouble(cut -> -violation(cut)));
    for (Cut cut : shortlist) {
      if (violation(cut) > Math.min(slack, cut.tolerance)) {
        return cut;
      }
    }
    return null;
  }

  /** Moves the weights along Newton's direction, and returns whether the dual rose. */
  private boolean takeNewtonStep() {
    List<Cut> members = basis.cuts;
    double newtonAscent = chooseDirection();
    double ascent = 0;
    double longest = Double.POSITIVE_INFINITY;
    int leaving = -1;
    for (int k = 0; k < members.size(); k++) {
      Cut cut = members.get(k);
      ascent += direction[k] * violation(cut);
      if (direction[k] < 0 && cut.weight < -longest * direction[k]) {
        longest = cut.weight / -direction[k];
        leaving = k;
      }
    }
    if (!(ascent > 0 && Double.isFinite(ascent))) {
      return false;
    }
    SlopeProducts.combine(members, direction, change);
    double length = lineSearch(ascent, longest);
    if (!Double.isFinite(length)) {
      return false;
    }
    for (int k = 0; k < members.size(); k++) {
      members.get(k).weight = Math.max(0, members.get(k).weight + length * direction[k]);
    }
    Vectors.add(length, change, aggregate);
    if (length == longest) {
      basis.remove(leaving);
    }
    boolean samePiece = !basis.follow(aggregate) && length < longest;
    lastAscent = samePiece ? newtonAscent : 0;
    return length > 0;
  }

  /**
   * Sets the direction, and returns the slope along Newton's. The damping hides what sets nearly
   * dependent slopes apart, so on one piece the directions are made conjugate, which finds it.
   */
  private double chooseDirection() {
    List<Cut> members = basis.cuts;
    for (int k = 0; k < members.size(); k++) {
      direction[k] = violation(members.get(k)) / t;
    }
    basis.solve(direction);
    double ascent = 0;
    for (int k = 0; k < members.size(); k++) {
      ascent += direction[k] * violation(members.get(k));
    }
    if (lastAscent > 0) {
      Vectors.add(ascent / lastAscent, lastDirection, direction, 0, members.size());
    }
    System.arraycopy(direction, 0, lastDirection, 0, members.size());
    lastAscent = 0;
    return ascent;
  }

  /**
   * Returns the length, up to the longest, at which the dual's slope has fallen from ascent to 0.
   */
  private double lineSearch(double ascent, double longest) {
    double curvature = 0;
    for (int i = 0; i < change.length; i++) {
      curvature += proximal.mobility[i] * change[i] * change[i];
    }
    double length = Math.min(longest, ascent / (t * curvature));
    if (proximal.isLinear) {
      return length;
    }
    // The slope falls fastest if no coordinate is held.
    double shortest = ascent / (t * Math.pow(scaling.slopeNorm(change), 2));
    double low = 0;
    double atLow = ascent;
    double high = Double.POSITIVE_INFINITY;
    double atHigh = 0;
    for (int trial = 0; trial < MOST_TRIALS; trial++) {
      length = Double.isFinite(length) ? length : shortest;
      double slope = ascent + proximal.response(aggregate, length, change);
      if (Math.abs(slope) <= FLAT * ascent || (slope > 0 && length == longest)) {
        return length;
      }
      if (slope > 0) {
        low = length;
        atLow = slope;
      } else {
        high = length;
        atHigh = slope;
      }
      // Secant steps alone crawl where the slope is level for long and then drops.
      length =
          high == Double.POSITIVE_INFINITY
              ? Math.min(longest, 4 * length)
              : trial % 2 == 0
                  ? low + (high - low) * atLow / (atLow - atHigh)
                  : Math.sqrt(Math.max(low, shortest) * high);
    }
    return low;
  }
}
