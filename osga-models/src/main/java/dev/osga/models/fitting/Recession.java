package dev.osga.models.fitting;

import dev.osga.Domain;
import dev.osga.Penalty;
import dev.osga.Result;
import dev.osga.Status;
import dev.osga.spi.Region;

/**
 * Finds out whether a logistic or Poisson fit has merely gone far along an endless descent. When
 * only some rows are separable the value settles, so the solver cannot tell. The fitted point is
 * then a finite part plus a long ray, and minimising the {@link Misfit} from it leaves the ray.
 */
final class Recession {
  /** A bound beyond this stands for none. */
  private static final double FAR = 1e150;

  private Recession() {}

  /** Returns whether the run, in this domain of all variables, follows such a ray. */
  static boolean follows(LinearProblem problem, Penalty penalty, Domain domain, Result run) {
    if (!problem.frame.loss().isExponential()
        || penalty.l1Weight() + penalty.l2Weight() > 0
        || !(run.status().isSolved() || run.status() == Status.STALLED)) {
      return false;
    }
    Cone cone = new Cone(domain.region(problem.dimension()));
    boolean open = false;
    for (int j = 0; j < problem.frame.columns(); j++) {
      open |= cone.lower(j) < cone.upper(j);
    }
    if (!open) {
      return false;
    }
    Misfit misfit = new Misfit(problem);
    misfit.minimize(dimension -> cone, run.point(), 100 + 3 * run.evaluations());
    return misfit.foundRay();
  }

  /** The directions in which a region's separable coordinates can move for ever. */
  private static final class Cone extends Region {
    private final Region region;

    Cone(Region region) {
      super(region.dimension());
      this.region = region;
    }

    @Override
    public void project(double[] x) {
      for (int i = 0; i < x.length; i++) {
        x[i] = Math.max(lower(i), Math.min(upper(i), x[i]));
      }
    }

    @Override
    public double lower(int i) {
      return region.isSeparable(i) && region.lower(i) < -FAR ? Double.NEGATIVE_INFINITY : 0;
    }

    @Override
    public double upper(int i) {
      return region.isSeparable(i) && region.upper(i) > FAR ? Double.POSITIVE_INFINITY : 0;
    }

    @Override
    public boolean isSeparable(int i) {
      return true;
    }
  }
}
