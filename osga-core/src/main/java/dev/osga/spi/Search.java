package dev.osga.spi;

/** What an {@link Improver} can see of a run and do to it. The solver implements it. */
public interface Search {
  /** The most evaluations that all improvers together get in one iteration of the loop. */
  int EVALUATIONS_PER_ITERATION = 200;

  /** Returns the length of the points. */
  int dimension();

  /** Returns the best value so far. */
  double bestValue();

  /** Copies the best point so far to x. */
  void bestPoint(double[] x);

  /**
   * Projects x on the domain, in place, and evaluates the objective there. The run adopts x if it
   * is the best point so far. Returns {@code +Infinity} if x is not finite.
   *
   * <p>When the iteration's evaluations are spent or the run must end, this throws an unchecked
   * exception that ends the step. Let it pass.
   */
  double evaluate(double[] x, double[] subgradient);

  /**
   * Blends the cut at the last point evaluated into this improver's relaxation, with the given
   * weight in [0, 1]; the first cut gets weight 1. The run adopts the relaxation where it gives a
   * smaller eta or a higher lower bound.
   */
  void blendCut(double weight);
}
