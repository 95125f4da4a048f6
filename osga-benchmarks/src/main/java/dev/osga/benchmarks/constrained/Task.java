package dev.osga.benchmarks.constrained;

import dev.osga.Osga;
import dev.osga.Result;
import java.util.Optional;

/** A problem with constraints, which our solver can be given, and whose answers can be judged. */
public interface Task {
  /** Solves with these options, and with every function as a plain callback. */
  Result solve(Osga.Builder options, Calls calls);

  Score score(double[] x, double optimum);

  /** Returns a program whose first variables are this problem's, or nothing if it takes a cone. */
  Optional<Program> asProgram();
}
