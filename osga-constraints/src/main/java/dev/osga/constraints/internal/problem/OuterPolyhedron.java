package dev.osga.constraints.internal.problem;

import dev.osga.constraints.internal.qp.Equilibration;
import dev.osga.constraints.internal.qp.Polyhedron;
import dev.osga.constraints.internal.qp.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Polyhedra that hold the feasible set: the outlines of the constraints in order, then that of the
 * domain. So what is proved over one holds for the problem.
 */
public final class Outline {
  private final List<Block> blocks;
  private final RegionOutline domain;
  private final int dimension;
  private final int[] firstRows;
  private final double[] units;

  public Outline(FeasibleSet set, Position start) {
    blocks = set.blocks();
    domain = RegionOutline.of(set.region(), start.x());
    dimension = start.x().length;
    firstRows = new int[blocks.size() + 1];
    List<Rows> linear = new ArrayList<>(List.of(domain.sum()));
    for (int b = 0; b < blocks.size(); b++) {
      Rows rows = blocks.get(b).outline(start.readings().get(b));
      firstRows[b + 1] = firstRows[b] + rows.count();
      if (blocks.get(b).isLinear()) {
        linear.add(rows);
      }
    }
    units = Equilibration.columnUnits(Rows.stack(dimension, linear).matrix());
  }

  /** Returns the polyhedron in which each function is replaced by its cut at this position. */
  public Polyhedron at(Position position) {
    List<Rows> parts = new ArrayList<>();
    for (Reading reading : position.readings()) {
      parts.add(reading.block().outline(reading));
    }
    parts.add(domain.sum());
    return new Polyhedron(domain.lower(), domain.upper(), units, Rows.stack(dimension, parts));
  }

  /** Returns how many rows come from the constraints, and not from the domain. */
  public int constraintRows() {
    return firstRows[blocks.size()];
  }

  /** Returns the multipliers of each constraint from those of the polyhedron's rows. */
  public double[][] multipliers(double[] ofRows) {
    double[][] multipliers = new double[blocks.size()][];
    Arrays.setAll(
        multipliers,
        b -> blocks.get(b).multipliers(Arrays.copyOfRange(ofRows, firstRows[b], firstRows[b + 1])));
    return multipliers;
  }
}
