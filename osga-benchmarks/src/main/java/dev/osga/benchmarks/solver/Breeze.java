package dev.osga.benchmarks.solver;

import dev.osga.Objective;
import dev.osga.benchmarks.problem.Confines;
import dev.osga.benchmarks.problem.Points;
import dev.osga.benchmarks.problem.Problem;
import dev.osga.benchmarks.race.Entrant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Breeze's quasi-Newton methods, on the problem's callback. */
public final class Breeze {
  private static final double[] TOLERANCES = {1e-6, 1e-9, 1e-14};

  private Breeze() {}

  /** Returns the method that Breeze has for this kind of problem, with these memories to try. */
  public static Entrant of(Problem problem, int... memories) {
    List<List<Entrant.Setting>> ladders = new ArrayList<>();
    for (int memory : memories) {
      ladders.add(Arrays.stream(TOLERANCES).mapToObj(t -> setting(problem, memory, t)).toList());
    }
    return new Entrant("Breeze " + method(problem), Ours.KERNEL_THREADS, ladders);
  }

  /** Runs that method on a callback. */
  public static double[] minimize(Problem problem, Objective f, int memory, double tolerance) {
    double[] start = problem.start();
    if (problem.constraint() instanceof Confines.Bounds bounds) {
      double[] lower = Points.filled(start.length, bounds.lower());
      double[] upper = Points.filled(start.length, bounds.upper());
      return BreezeBridge.lbfgsb(f, start, lower, upper, memory, tolerance);
    }
    if (problem.constraint().equals(Confines.SIMPLEX)) {
      return BreezeBridge.projected(f, start, problem.constraint()::project, memory, tolerance);
    }
    return problem.l1() > 0
        ? BreezeBridge.owlqn(f, start, problem.l1(), memory, tolerance)
        : BreezeBridge.lbfgs(f, start, memory, tolerance);
  }

  private static Entrant.Setting setting(Problem problem, int memory, double tolerance) {
    return new Entrant.Setting(
        String.format(Locale.ROOT, "m %d, tolerance %.0e", memory, tolerance),
        watch -> minimize(problem, watch.callback(), memory, tolerance));
  }

  private static String method(Problem problem) {
    if (problem.constraint().equals(Confines.NONE)) {
      return problem.l1() > 0 ? "OWL-QN" : "L-BFGS";
    }
    return problem.constraint().equals(Confines.SIMPLEX) ? "PQN" : "L-BFGS-B";
  }
}
