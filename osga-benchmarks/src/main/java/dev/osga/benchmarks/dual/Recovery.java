package dev.osga.benchmarks.dual;

import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.Result;
import dev.osga.benchmarks.problem.Points;
import dev.osga.benchmarks.race.Solver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * A run on a dual with the primal solution that its cut weights give. A subproblem's solution has
 * the subgradient g as its surplus in the priced rows, and costs {@code <g, x> - value}. Both are
 * linear in the solution, so their averages describe the averaged solution.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Recovery(Result result, double cost, double[] surplus, double infeasibility) {
  /** Solves from 0, calling the dual through {@code f}. */
  public static Recovery of(Osga.Builder solver, Dual dual, Objective f) {
    int n = dual.dimension();
    List<double[]> surplusAndCost = new ArrayList<>();
    Objective keeping =
        (x, slope) -> {
          double value = f.evaluate(x, slope);
          double[] kept = Arrays.copyOf(slope, n + 1);
          kept[n] = Points.dot(slope, x) - value;
          surplusAndCost.add(kept);
          return value;
        };
    Result result = dual.minimize(solver, keeping);
    double[] average = result.average(call -> surplusAndCost.get((int) call - 1));
    double[] surplus = Arrays.copyOf(average, n);
    double infeasibility =
        Arrays.stream(surplus)
            .map(s -> dual.isNonnegative() ? -s : Math.abs(s))
            .reduce(0, Math::max);
    return new Recovery(result, average[n], surplus, infeasibility);
  }

  /** Returns OSGA as a solver that hands over what it recovers, unless it is cut off. */
  public static Solver solver(Osga.Builder options, Dual dual, Consumer<Recovery> taker) {
    return watch -> {
      Recovery recovery = of(options, dual, watch.callback());
      taker.accept(recovery);
      watch.ended(recovery.result.status().name());
      return recovery.result.point();
    };
  }

  public double costError(double optimum) {
    return Math.abs((cost - optimum) / optimum);
  }
}
