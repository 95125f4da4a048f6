package dev.osga.internal.estimate;

import dev.osga.internal.Vectors;
import dev.osga.internal.method.Loop;
import dev.osga.internal.problem.Best;
import dev.osga.internal.problem.Problem;

/** Judges convergence from eta alone, for a run without the built-in improvers. */
public final class PlainEstimate {
  /** The share of its own scale at which a value or a point counts as 0. */
  private static final double ZERO = 1e-6;

  /**
   * However loose the tolerance, the gap must be this share of the fall, or nothing has happened.
   */
  private static final double SHARE_OF_THE_FALL = 1e-2;

  private final Problem problem;
  private final Loop loop;
  private final double firstGuess;
  private long lastFarFromZero;

  public PlainEstimate(Problem problem, Loop loop) {
    this.problem = problem;
    this.loop = loop;
    firstGuess = loop.eta() * loop.prox().q0();
  }

  /** Call once an iteration. */
  public boolean holds() {
    Best best = problem.best();
    // Q at a minimiser is taken to be at most four times Q here: twice the distance travelled.
    double gap = 4 * loop.eta() * loop.prox().value(best.x);
    return gap
            <= Math.min(problem.allowedGap(), SHARE_OF_THE_FALL * Math.max(best.fall(), firstGuess))
        || isAtZero(gap);
  }

  /** No relative tolerance can be met at 0, so there it applies to the fall. */
  private boolean isAtZero(double gap) {
    Best best = problem.best();
    double range = problem.settings().tolerance() * best.fall();
    if (!(Math.abs(best.value) < ZERO * range && gap <= range)) {
      lastFarFromZero = problem.evaluations();
      return false;
    }
    if (!loop.isSpent() && problem.evaluations() <= 2 * lastFarFromZero) {
      return false;
    }
    // After a long fall any value looks small, so it must also be small for its own point.
    lastFarFromZero = problem.evaluations();
    double[] slope = loop.scratch();
    return Vectors.norm(best.x) <= ZERO * Vectors.distance(best.x, best.start)
        || Math.abs(problem.oracle().evaluate(best.x, slope))
            <= ZERO * Vectors.absDot(slope, best.x);
  }
}
