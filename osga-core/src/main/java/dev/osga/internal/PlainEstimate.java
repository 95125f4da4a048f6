package dev.osga.internal;

/** Judges convergence from eta alone, for a run without the built-in improvers. */
final class PlainEstimate {
  private final Problem problem;
  private final Loop loop;
  private final double firstGuess;
  private long lastFarFromZero;

  PlainEstimate(Problem problem, Loop loop) {
    this.problem = problem;
    this.loop = loop;
    firstGuess = loop.eta() * loop.prox().q0();
  }

  /** Call once an iteration. */
  boolean holds() {
    Best best = problem.best();
    // Q at a minimiser is taken to be at most four times Q here: twice the distance travelled.
    double gap = 4 * loop.eta() * loop.prox().value(best.x);
    double scale = Math.max(best.fall(), firstGuess);
    double range = problem.settings().tolerance() * scale;
    boolean nearZero = best.value <= 1e-6 * range && best.value >= -1e-8 * range && gap <= range;
    lastFarFromZero = nearZero ? lastFarFromZero : problem.evaluations();
    // After a long fall a value may just be passing 0, so it must stay there.
    boolean atZero = nearZero && (loop.isSpent() || problem.evaluations() > 2 * lastFarFromZero);
    return atZero || gap <= Math.min(problem.allowedGap(), 1e-2 * scale);
  }
}
