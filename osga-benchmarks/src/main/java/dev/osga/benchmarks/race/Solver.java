package dev.osga.benchmarks.race;

/** One solver with fixed settings, bound to a problem. */
@FunctionalInterface
public interface Solver {
  /** Solves from the problem's start, reporting progress if it can, and returns its answer. */
  double[] solve(Watch watch);
}
