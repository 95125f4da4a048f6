package dev.osga.models.fitting.shortcuts;

import dev.osga.Domain;
import dev.osga.Osga;
import dev.osga.Penalty;
import dev.osga.Result;
import dev.osga.models.fitting.problem.LinearProblem;

/** Solves the smaller problem that a shortcut has drawn from a large one. */
public interface InnerSolver {
  /** Minimises in the problem's variables, over a domain of them all. */
  Result minimize(
      LinearProblem problem, Osga.Builder solver, Penalty penalty, Domain domain, double[] start);
}
