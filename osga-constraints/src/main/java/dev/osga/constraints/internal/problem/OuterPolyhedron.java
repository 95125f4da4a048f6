package dev.osga.constraints.internal.problem;

import dev.osga.constraints.internal.qp.Equilibration;
import dev.osga.constraints.internal.qp.LimitedRows;
import dev.osga.constraints.internal.qp.Polyhedron;
import dev.osga.internal.Vectors;
import dev.osga.internal.problem.ProblemView;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Polyhedra that hold the feasible set: the outlines of the constraints in order, then that of the
 * domain. So what is proved over one holds for the problem.
 */
public final class OuterPolyhedron {
  private final List<Condition> conditions;
  private final RegionLimits domain;
  private final int dimension;
  private final int[] firstRows;
  private final double[] units;

  OuterPolyhedron(FeasibleSet set, ProblemView problem, Position start) {
    conditions = set.conditions();
    domain = RegionLimits.of(problem.geometry().region, start.x());
    dimension = start.x().length;
    firstRows = new int[conditions.size() + 1];
    List<LimitedRows> linear = new ArrayList<>(List.of(domain.sum()));
    for (int b = 0; b < conditions.size(); b++) {
      LimitedRows rows = conditions.get(b).outline(start.linearizations().get(b));
      firstRows[b + 1] = firstRows[b] + rows.count();
      if (conditions.get(b).isLinear()) {
        linear.add(rows);
      }
    }
    units =
        Equilibration.columnUnits(
            LimitedRows.stack(dimension, linear).matrix(), problem.oracle()::checkClock);
  }

  /** Returns the polyhedron in which each function is replaced by its cut at this position. */
  public Polyhedron at(Position position) {
    List<LimitedRows> parts = new ArrayList<>();
    for (Linearization linearization : position.linearizations()) {
      parts.add(linearization.condition().outline(linearization));
    }
    parts.add(domain.sum());
    return new Polyhedron(
        domain.lower(), domain.upper(), units, LimitedRows.stack(dimension, parts));
  }

  /** Returns the same without the domain and the sets, for a method that projects on those. */
  public Polyhedron withoutSetsAt(Position position) {
    List<LimitedRows> parts = new ArrayList<>();
    for (Linearization part : position.linearizations()) {
      if (!(part.condition() instanceof Membership)) {
        parts.add(part.condition().outline(part));
      }
    }
    double[] none = Vectors.filled(dimension, Double.POSITIVE_INFINITY);
    return new Polyhedron(
        Vectors.times(-1, none), none, units, LimitedRows.stack(dimension, parts));
  }

  /** Returns how many rows come from the constraints, and not from the domain. */
  public int constraintRows() {
    return firstRows[conditions.size()];
  }

  /** Returns the multipliers of each constraint from those of the polyhedron's rows. */
  public double[][] multipliers(double[] ofRows) {
    double[][] multipliers = new double[conditions.size()][];
    Arrays.setAll(
        multipliers,
        b ->
            conditions
                .get(b)
                .multipliers(Arrays.copyOfRange(ofRows, firstRows[b], firstRows[b + 1])));
    return multipliers;
  }
}
