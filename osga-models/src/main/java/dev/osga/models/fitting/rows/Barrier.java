package dev.osga.models.fitting.rows;

import java.io.Serializable;

/**
 * Curvature lent to the rows that lie on a straight part of their loss, as an interior-point method
 * does. Without it the Hessian is singular whenever fewer rows are curved than there are unknowns,
 * and each Newton step ends at the first row it meets. It shapes steps, never values or cuts.
 *
 * @param weight that of a logarithmic barrier at the end of the straight part
 * @param reach rows whose score is farther than this from that end get nothing, to save time
 */
public record Barrier(double weight, double reach) implements Serializable {
  public static final Barrier NONE = new Barrier(0, 0);

  /** Returns the curvature at this distance from the curved zone, within which it is given. */
  public double curvature(double within, double distance) {
    if (distance > reach) {
      return 0;
    }
    return distance <= 0 ? within : Math.min(within, weight / distance / distance);
  }
}
