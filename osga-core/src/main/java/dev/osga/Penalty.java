package dev.osga;

import static com.google.common.base.Preconditions.checkArgument;

import dev.osga.internal.PenalizedObjective;
import dev.osga.internal.Vectors;
import dev.osga.spi.StructuredObjective;
import java.util.Arrays;

/**
 * A simple convex term that the solver handles exactly instead of through subgradients. That keeps
 * a lasso problem smooth and gives exact zeros. An l2 term makes a lower bound provable; an l1 or
 * group term does so if the loss states a {@linkplain dev.osga.spi.Surrogate#floor floor}, as those
 * of the models do.
 *
 * <p>The term is {@code l1 * |w|_1 + (l2 / 2) * |w|^2 + groupWeight * sum_G |w_G|_2}, where w is
 * the point or, after {@link #onFirst}, its leading coordinates. {@link #weighted} gives each
 * coordinate's l1 and l2 terms a factor of its own. Instances are immutable.
 */
public final class Penalty {
  private static final Penalty NONE = elasticNet(0, 0);

  private final double l1;
  private final double l2;
  private final double groupWeight;
  private final int[] groupSizes;
  private final int limit;

  /** One for each coordinate up to the limit; empty if all are 1. */
  private final double[] factors;

  private Penalty(
      double l1, double l2, double groupWeight, int[] groupSizes, int limit, double[] factors) {
    this.factors = factors;
    this.l1 = checkWeight("l1", l1);
    this.l2 = checkWeight("l2", l2);
    this.groupWeight = checkWeight("group", groupWeight);
    this.groupSizes = groupSizes;
    this.limit = limit;
  }

  /** Returns the term that is 0 everywhere. */
  public static Penalty none() {
    return NONE;
  }

  /** Returns {@code weight * |w|_1}. */
  public static Penalty l1(double weight) {
    return elasticNet(weight, 0);
  }

  /** Returns {@code (weight / 2) * |w|^2}. */
  public static Penalty l2(double weight) {
    return elasticNet(0, weight);
  }

  /** Returns {@code l1 * |w|_1 + (l2 / 2) * |w|^2}. */
  public static Penalty elasticNet(double l1, double l2) {
    return new Penalty(l1, l2, 0, new int[0], -1, new double[0]);
  }

  /**
   * Returns {@code weight * sum_G |w_G|_2} over consecutive groups of the given sizes, the first
   * starting at coordinate 0. Coordinates after the last group are unpenalised.
   */
  public static Penalty groupL2(double weight, int... sizes) {
    checkArgument(
        sizes.length > 0 && Arrays.stream(sizes).allMatch(size -> size > 0),
        "give at least one group size, and only positive ones");
    return new Penalty(0, 0, weight, sizes.clone(), Arrays.stream(sizes).sum(), new double[0]);
  }

  /**
   * Returns this term on the first {@code count} coordinates only, as for a model whose last
   * coordinate is an unpenalised intercept.
   */
  public Penalty onFirst(int count) {
    checkArgument(count >= 0, "count must not be negative, but is %s", count);
    checkArgument(
        groupSizes.length == 0 || count == limit,
        "the groups cover %s coordinates, not %s; change the group sizes",
        limit,
        count);
    checkArgument(
        factors.length == 0 || count == limit,
        "the weights cover %s coordinates, not %s; give one weight for each",
        limit,
        count);
    return new Penalty(l1, l2, groupWeight, groupSizes, count, factors);
  }

  /**
   * Returns this term with the l1 and l2 terms of coordinate i multiplied by {@code weights[i]}, in
   * place of any earlier weights. A weight of 0 leaves its coordinate unpenalised, as are those
   * after the last weight. Zeros of the solution stay exact.
   *
   * @throws IllegalArgumentException if a weight is negative or not finite, this is a group term,
   *     or {@link #onFirst} has set another number of coordinates
   */
  public Penalty weighted(double... weights) {
    checkArgument(
        groupSizes.length == 0, "a group term takes no weights for coordinates; use l1 or l2");
    checkArgument(
        limit < 0 || limit == weights.length,
        "the penalty covers %s coordinates, but there are %s weights; give one for each",
        limit,
        weights.length);
    double[] copy = weights.clone();
    for (double weight : copy) {
      checkWeight("coordinate's", weight);
    }
    return new Penalty(l1, l2, 0, groupSizes, copy.length, copy);
  }

  /** Returns the factor of coordinate i: 0 if the term leaves it out, and 1 unless weighted. */
  public double weight(int i) {
    return limit >= 0 && i >= limit ? 0 : factors.length == 0 ? 1 : factors[i];
  }

  /** Returns {@code objective + this}, in a form whose parts the solver can see. */
  public StructuredObjective addTo(Objective objective) {
    return new PenalizedObjective(objective, this);
  }

  /** Returns the weight of the l1 norm. */
  public double l1Weight() {
    return l1;
  }

  /** Returns the weight of half the squared l2 norm. */
  public double l2Weight() {
    return l2;
  }

  /** Returns the weight of the group norms. */
  public double groupWeight() {
    return groupWeight;
  }

  /** Returns a copy of the group sizes, empty unless this came from {@link #groupL2}. */
  public int[] groupSizes() {
    return groupSizes.clone();
  }

  /** Returns how many leading coordinates of a point of this dimension the term applies to. */
  public int count(int dimension) {
    checkArgument(
        limit <= dimension,
        "the penalty covers %s coordinates, but the point has only %s",
        limit,
        dimension);
    return limit < 0 ? dimension : limit;
  }

  /** Returns the term's value at x. */
  public double value(double[] x) {
    int count = count(x.length);
    double sum = 0;
    if (l1 > 0 || l2 > 0) {
      for (int i = 0; i < count; i++) {
        sum += weight(i) * (l1 + 0.5 * l2 * Math.abs(x[i])) * Math.abs(x[i]);
      }
    }
    int from = 0;
    for (int size : groupSizes) {
      sum += groupWeight * norm(x, from, size);
      from += size;
    }
    return sum;
  }

  /** Adds a subgradient of the term at x to {@code subgradient}. */
  public void addSubgradient(double[] x, double[] subgradient) {
    int count = count(x.length);
    if (l1 > 0 || l2 > 0) {
      for (int i = 0; i < count; i++) {
        subgradient[i] += weight(i) * (l1 * Math.signum(x[i]) + l2 * x[i]);
      }
    }
    int from = 0;
    for (int size : groupSizes) {
      double norm = norm(x, from, size);
      for (int i = from; norm > 0 && i < from + size; i++) {
        subgradient[i] += groupWeight * (x[i] / norm);
      }
      from += size;
    }
  }

  @Override
  public String toString() {
    return groupSizes.length > 0
        ? "group l2 " + groupWeight + " on " + groupSizes.length + " groups"
        : "l1 "
            + l1
            + ", l2 "
            + l2
            + (limit < 0 ? "" : " on the first " + limit)
            + (factors.length == 0 ? "" : ", weighted");
  }

  private static double norm(double[] x, int from, int size) {
    return Vectors.norm(x, from, from + size);
  }

  private static double checkWeight(String name, double weight) {
    checkArgument(
        weight >= 0 && Double.isFinite(weight),
        "the %s weight must be finite and not negative, but is %s",
        name,
        weight);
    return weight;
  }
}
