package dev.osga.models.fitting;

import dev.osga.Domain;
import dev.osga.Penalty;
import dev.osga.Result;
import dev.osga.Status;
import dev.osga.models.fitting.problem.BoxRegion;
import dev.osga.models.fitting.problem.LinearProblem;
import dev.osga.spi.Region;

/**
 * Finds out whether a logistic or Poisson fit has merely gone far along an endless descent. When
 * only some rows are separable the value settles, so the solver cannot tell. The fitted point is
 * then a finite part plus a long ray, and minimising the {@link RayViolation} from it leaves the
 * ray.
 */
final class Separation {
  /** A bound beyond this stands for none. */
  private static final double FAR = 1e150;

  private Separation() {}

  /** Returns whether the run, in this domain of all variables, follows such a ray. */
  static boolean follows(LinearProblem problem, Penalty penalty, Domain domain, Result run) {
    if (!problem.format.loss().isExponential()
        || penalty.l1Weight() + penalty.l2Weight() > 0
        || !(run.status().isSolved() || run.status() == Status.STALLED)) {
      return false;
    }
    Region cone = cone(domain.region(problem.dimension()));
    boolean open = false;
    for (int j = 0; j < problem.format.columns(); j++) {
      open |= cone.lower(j) < cone.upper(j);
    }
    if (!open) {
      return false;
    }
    RayViolation misfit = new RayViolation(problem);
    misfit.minimize(dimension -> cone, run.point(), 100 + 3 * run.evaluations());
    return misfit.foundRay();
  }

  /** Returns the directions in which a region's separable coordinates can move for ever. */
  private static Region cone(Region region) {
    return new BoxRegion(
        region.dimension(),
        i -> region.isSeparable(i) && region.lower(i) < -FAR ? Double.NEGATIVE_INFINITY : 0,
        i -> region.isSeparable(i) && region.upper(i) > FAR ? Double.POSITIVE_INFINITY : 0);
  }
}
