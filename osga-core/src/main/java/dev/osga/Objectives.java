package dev.osga;

import static java.util.Objects.requireNonNull;

import dev.osga.internal.Vectors;
import dev.osga.internal.difference.DifferencedObjective;
import java.util.function.ToDoubleFunction;

/** Makes objectives of functions that lack a gradient, or that are to be maximised. */
public final class Objectives {
  private Objectives() {}

  /**
   * Returns the objective of a smooth convex function on all of R^n, from its values alone.
   *
   * @see #ofValues(ToDoubleFunction, Domain)
   */
  public static Objective ofValues(ToDoubleFunction<double[]> function) {
    return ofValues(function, Domains.free());
  }

  /**
   * Returns the objective of a smooth convex function, with gradients from finite differences. One
   * evaluation calls the function 2n + 1 times, or several times that where the steps must be
   * adapted to the units. The values must be good to double precision: with floats or a few printed
   * digits a run may stop short and not know it.
   *
   * <p>The differences move one coordinate at a time and stay within the domain's bounds on it.
   * They may leave the domain in other ways, by a small step: on a simplex the function sees no
   * negative entry, but sums other than 1.
   *
   * <p>A run on this objective proves no lower bound, and ends as {@link Status#CONVERGED} at best.
   * At a kink, as of {@code abs} or {@code max}, differences need not form a subgradient: the run
   * may then stall, end as {@link Status#NOT_CONVEX}, or even report convergence above the minimum.
   * Write the subgradient of such a function, or state an l1 term as a {@link Penalty}.
   *
   * @param function must not change or keep its argument
   * @param domain the one that the solver is given
   */
  public static Objective ofValues(ToDoubleFunction<double[]> function, Domain domain) {
    return new DifferencedObjective(
        requireNonNull(function, "function"), requireNonNull(domain, "domain"));
  }

  /**
   * Returns -f with the negated slope. Minimising it maximises a concave f: the maximum is {@code
   * -result.value()}, and {@code -result.lowerBound()} is an upper bound on it.
   *
   * @param concave returns f and writes its gradient, or a supergradient; {@code -Infinity} where f
   *     is undefined
   */
  public static Objective negate(Objective concave) {
    return new Negated(requireNonNull(concave, "concave"));
  }

  private record Negated(Objective concave) implements Objective {
    @Override
    public double evaluate(double[] x, double[] subgradient) {
      double value = concave.evaluate(x, subgradient);
      Vectors.scale(-1, subgradient);
      return -value;
    }

    @Override
    public double value(double[] x, double[] scratch) {
      return -concave.value(x, scratch);
    }

    @Override
    public boolean hasExactSubgradients() {
      return concave.hasExactSubgradients();
    }
  }
}
