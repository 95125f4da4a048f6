package dev.osga.benchmarks.solver;

import dev.osga.Objective;
import dev.osga.benchmarks.problem.Confines;
import dev.osga.benchmarks.problem.Points;
import dev.osga.benchmarks.problem.Problem;
import dev.osga.benchmarks.race.Entrant;
import dev.osga.benchmarks.race.Solver;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;

/** Breeze's quasi-Newton methods, on the problem's callback. */
public final class Breeze {
  private static final double[] TOLERANCES = {1e-6, 1e-9, 1e-14};

  private Breeze() {}

  /** Returns the method that Breeze has for this kind of problem, with these memories to try. */
  public static Entrant of(Problem problem, int... memories) {
    List<List<Entrant.Setting>> ladders = new ArrayList<>();
    for (int memory : memories) {
      DoubleFunction<Solver> solver = t -> watch -> minimize(problem, watch.callback(), memory, t);
      ladders.add(Entrant.settings("m " + memory + ", tolerance", solver, TOLERANCES));
    }
    return new Entrant("Breeze " + method(problem), Ours.KERNEL_THREADS, ladders);
  }

  /** Runs that method on a callback. */
  public static double[] minimize(Problem problem, Objective f, int memory, double tolerance) {
    BreezeBridge breeze = new BreezeBridge(f, problem.start(), memory, tolerance);
    if (problem.constraint().equals(Confines.NONE)) {
      return problem.l1() > 0 ? breeze.owlqn(problem.l1()) : breeze.lbfgs();
    }
    int n = problem.dimension();
    return problem.constraint() instanceof Confines.Bounds bounds
        ? breeze.lbfgsb(Points.filled(n, bounds.lower()), Points.filled(n, bounds.upper()))
        : breeze.projected(problem.constraint()::project);
  }

  private static String method(Problem problem) {
    if (problem.constraint().equals(Confines.NONE)) {
      return problem.l1() > 0 ? "OWL-QN" : "L-BFGS";
    }
    return problem.constraint().equals(Confines.SIMPLEX) ? "PQN" : "L-BFGS-B";
  }
}
