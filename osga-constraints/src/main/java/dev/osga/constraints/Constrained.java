package dev.osga.constraints;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import dev.osga.Objective;
import dev.osga.ObjectiveException;
import dev.osga.Osga;
import dev.osga.constraints.internal.Strategy;
import dev.osga.constraints.internal.feasibility.Conflict;
import dev.osga.constraints.internal.problem.Condition;
import dev.osga.constraints.internal.problem.FeasibleSet;
import dev.osga.internal.run.Run;
import dev.osga.internal.run.RunResult;
import dev.osga.internal.run.Solve;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Minimises a convex function, smooth or not, over a domain and subject to {@linkplain Constraint
 * constraints}. The functions are called only inside the domain; the constraints hold at the end,
 * to a tolerance. A solver is immutable, reusable and thread-safe.
 */
public final class Constrained {
  private final Osga.Builder options;
  private final List<Constraint> constraints;
  private final double feasibilityTolerance;

  private Constrained(Builder builder) {
    options = builder.options;
    constraints = List.copyOf(builder.constraints);
    feasibilityTolerance = builder.feasibilityTolerance;
  }

  /**
   * Returns a builder that takes a copy of these options. Their domain, tolerances, target, limits
   * and listener apply to the whole solve.
   */
  public static Builder builder(Osga.Builder options) {
    return new Builder(requireNonNull(options, "options").copy());
  }

  /**
   * Minimises the objective. Interrupting the thread ends the run with the best point so far.
   *
   * @param start the first point, which sets the dimension and need not meet the constraints. It is
   *     neither kept nor changed, and is projected if it lies outside the domain.
   * @throws InfeasibleException on good evidence that no point of the domain meets the constraints
   * @throws ObjectiveException if a function is not finite at the start, or returns NaN wherever
   *     the run turns
   * @throws IllegalArgumentException if the start is empty, not finite or of the wrong length
   */
  public ConstrainedResult minimize(Objective objective, double[] start) {
    requireNonNull(objective, "objective");
    double[] scratch = new double[requireNonNull(start, "start").length];
    Run.checkStart(start);
    List<Condition> conditions =
        IntStream.range(0, constraints.size())
            .mapToObj(index -> constraints.get(index).bind(index, start, scratch))
            .toList();
    FeasibleSet set = new FeasibleSet(conditions, feasibilityTolerance);
    try {
      RunResult run =
          new Solve().run(options, objective, new Strategy(options, objective, set), start);
      Map<Constraint, double[]> multipliers = new HashMap<>();
      for (int b = 0; b < conditions.size(); b++) {
        multipliers.put(constraints.get(b), conditions.get(b).stated(set.multipliers()[b]));
      }
      return new ResultWithMultipliers(run, multipliers);
    } catch (Conflict conflict) {
      throw InfeasibleException.of(conflict, constraints);
    }
  }

  /** The constraints of a solver, and how well they must hold. */
  public static final class Builder {
    private final Osga.Builder options;
    private final Set<Constraint> constraints = new LinkedHashSet<>();
    private double feasibilityTolerance = 1e-8;

    private Builder(Osga.Builder options) {
      this.options = options;
    }

    /** Adds a constraint, unless it is there already. Messages number them from 0. */
    public Builder subjectTo(Constraint constraint) {
      constraints.add(requireNonNull(constraint, "constraint"));
      return this;
    }

    /**
     * Sets the accepted relative violation; by default 1e-8. Multiplying a row and its limits by a
     * number does not change it.
     *
     * <p>A row's excess over a limit is divided by the largest of {@code sum_j |a_j x_j|}, the
     * limit's size, and {@code 0.01 max_j |a_j|}. The last shrinks when all coordinates are below
     * 1. A function counts as the row of its subgradient. For a set, the move that projects a
     * coordinate counts as a row's excess, and its size is that of the largest coordinate if the
     * set ties it to others.
     */
    public Builder feasibilityTolerance(double tolerance) {
      checkArgument(
          tolerance > 0 && tolerance < 1,
          "the feasibility tolerance is relative and must lie in (0, 1), but is %s; try 1e-8",
          tolerance);
      feasibilityTolerance = tolerance;
      return this;
    }

    /** Returns the solver. */
    public Constrained build() {
      return new Constrained(this);
    }
  }
}
