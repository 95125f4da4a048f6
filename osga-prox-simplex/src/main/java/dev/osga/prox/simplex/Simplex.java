package dev.osga.prox.simplex;

import dev.osga.Domain;
import dev.osga.spi.DomainOptions;
import dev.osga.spi.Region;
import java.util.function.IntFunction;

/**
 * The simplex {@code x >= 0, sum x = s}: probabilities, mixtures and portfolio weights. {@link
 * #bounded} gives it other bounds than 0.
 *
 * <p>Projections take expected linear time, meet the bounds exactly and the sum to rounding. A
 * point counts as inside if it meets the bounds exactly and the sum to one part in 1e12 of its l1
 * norm.
 */
public final class Simplex {
  private Simplex() {}

  /**
   * Returns the simplex with the Euclidean prox function, as {@code simplex:sum=S} does.
   *
   * @param sum positive and finite
   */
  public static Domain of(double sum) {
    return new Named(text(sum), n -> new PlainRegion(n, sum, false));
  }

  /**
   * Returns the simplex with the prox function {@code Q0 + s * sum z_i log(z_i / w_i)}, as {@code
   * simplex:sum=S,prox=entropy} does. Here w is the centre, moved inside if it is on or near the
   * boundary.
   *
   * <p>By Pinsker's inequality this Q is 1-strongly convex in the l1 norm, so the worst case
   * depends on the largest entry of the subgradients and grows only with the logarithm of n.
   *
   * @param sum positive and finite
   */
  public static Domain entropy(double sum) {
    return new Named(text(sum) + ",prox=entropy", n -> new PlainRegion(n, sum, true));
  }

  /**
   * Returns the simplex with {@code x <= upper} and the Euclidean prox function, as {@code
   * simplex:sum=S,upper=U} does. The set is empty, and refused, if the bounds add up to less than
   * the sum.
   *
   * @param sum positive and finite
   * @param upper one bound for all coordinates or one for each, not negative; copied
   */
  public static Domain capped(double sum, double... upper) {
    double[] caps = upper.clone();
    String text = text(sum) + ",upper=" + DomainOptions.format(caps);
    for (double cap : caps) {
      if (!(cap >= 0)) {
        throw new IllegalArgumentException("an upper bound must be at least 0, but is " + cap);
      }
    }
    return withBounds(text, sum, new double[] {0}, caps);
  }

  /**
   * Returns the points with the given sum whose coordinates all lie between two bounds, as {@code
   * simplex:sum=S,lower=L,upper=U} does. A negative lower bound allows short positions.
   *
   * @see #bounded(double, double[], double[])
   */
  public static Domain bounded(double sum, double lower, double upper) {
    return bounded(sum, new double[] {lower}, new double[] {upper});
  }

  /**
   * Returns the points with the given sum and {@code lower <= x <= upper}, with the Euclidean prox
   * function. The arrays are copied. One of length 1 holds the bound for all coordinates.
   *
   * @param sum finite, and of any sign
   * @param lower {@code -Infinity} only where the other coordinates' upper bounds imply a limit
   * @param upper may be {@code +Infinity}
   * @throws IllegalArgumentException if the set is empty or unbounded; where the dimension decides
   *     that, {@link Domain#region} throws
   */
  public static Domain bounded(double sum, double[] lower, double[] upper) {
    if (!Double.isFinite(sum)) {
      throw new IllegalArgumentException("the sum must be finite, but is " + sum);
    }
    String text =
        "simplex:sum=%s,lower=%s,upper=%s"
            .formatted(
                DomainOptions.format(sum),
                DomainOptions.format(lower),
                DomainOptions.format(upper));
    return withBounds(text, sum, lower.clone(), upper.clone());
  }

  private static Domain withBounds(String text, double sum, double[] lower, double[] upper) {
    int size = Math.max(lower.length, upper.length);
    int shorter = Math.min(lower.length, upper.length);
    if (shorter == 0 || (shorter != 1 && shorter != size)) {
      throw new IllegalArgumentException(
          "give one lower and one upper bound for all, or one per coordinate, not %s and %s"
              .formatted(lower.length, upper.length));
    }
    Domain domain = new Named(text, n -> new BoundedRegion(sum, new Bounds(n, sum, lower, upper)));
    if (size > 1) {
      // The dimension is known, so an empty set can be refused at once.
      domain.region(size);
    }
    return domain;
  }

  private static String text(double sum) {
    if (!(sum > 0 && Double.isFinite(sum))) {
      throw new IllegalArgumentException("the sum must be positive and finite, but is " + sum);
    }
    return "simplex:sum=" + DomainOptions.format(sum);
  }

  private record Named(String text, IntFunction<Region> regions) implements Domain {
    @Override
    public Region region(int dimension) {
      return regions.apply(dimension);
    }

    @Override
    public String toString() {
      return text;
    }
  }
}
