package dev.osga.prox.simplex;

import dev.osga.Domain;
import dev.osga.spi.DomainOptions;
import dev.osga.spi.Region;
import java.util.function.IntFunction;

/**
 * The simplex {@code x >= 0, sum x = s}: probabilities, mixtures and portfolio weights.
 *
 * <p>Projections take expected linear time, meet the bounds exactly and the sum to rounding. A
 * point counts as inside if it meets the bounds exactly and the sum to one part in 1e12.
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
    if (caps.length == 0) {
      throw new IllegalArgumentException("give one upper bound for all, or one per coordinate");
    }
    for (double cap : caps) {
      if (!(cap >= 0)) {
        throw new IllegalArgumentException("an upper bound must be at least 0, but is " + cap);
      }
    }
    if (caps.length > 1) {
      CappedRegion.capsFor(caps.length, sum, caps);
    }
    return new Named(text, n -> new CappedRegion(n, sum, caps));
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
