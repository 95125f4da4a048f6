package dev.osga.prox.ball;

import dev.osga.Domain;
import dev.osga.spi.DomainOptions;
import dev.osga.spi.Region;

/**
 * Balls about the origin, with the Euclidean prox function.
 *
 * <p>The l2 projection rescales. The l1 projection is a soft threshold, found in linear time, and
 * gives exact zeros. Both are exact to rounding, and a point counts as inside if its norm exceeds
 * the radius by at most one part in 1e12.
 */
public final class Ball {
  /** The share of the radius by which a point of the ball may exceed it. */
  static final double SLACK = 1e-12;

  private Ball() {}

  /**
   * Returns {@code |x|_2 <= radius}. Its text form is {@code ball:radius=R}.
   *
   * @param radius finite and not negative
   */
  public static Domain l2(double radius) {
    return new BallDomain(false, radius);
  }

  /**
   * Returns {@code |x|_1 <= radius}. Its text form is {@code l1-ball:radius=R}.
   *
   * @param radius finite and not negative
   */
  public static Domain l1(double radius) {
    return new BallDomain(true, radius);
  }

  private record BallDomain(boolean l1, double radius) implements Domain {
    BallDomain {
      if (!(radius >= 0 && Double.isFinite(radius))) {
        throw new IllegalArgumentException(
            "the radius must be finite and not negative, but is " + radius);
      }
    }

    @Override
    public Region region(int dimension) {
      // The ball of radius 0 is one point in any norm.
      return l1 && radius > 0 ? new L1Region(dimension, radius) : new L2Region(dimension, radius);
    }

    @Override
    public String toString() {
      return (l1 ? "l1-ball" : "ball") + ":radius=" + DomainOptions.format(radius);
    }
  }
}
