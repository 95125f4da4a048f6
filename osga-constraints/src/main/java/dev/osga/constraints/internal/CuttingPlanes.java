package dev.osga.constraints.internal;

import dev.osga.constraints.internal.problem.Course;
import dev.osga.constraints.internal.problem.FeasibleSet;
import dev.osga.constraints.internal.problem.LinearRows;
import dev.osga.constraints.internal.problem.Linearization;
import dev.osga.constraints.internal.problem.Membership;
import dev.osga.constraints.internal.problem.Position;
import dev.osga.constraints.internal.qp.LagrangianCut;
import dev.osga.constraints.internal.qp.Polyhedron;
import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Normal;
import dev.osga.internal.geometry.Sample;
import dev.osga.internal.improver.bundle.HalfSpace;
import dev.osga.internal.improver.bundle.SeparationOracle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Gives core's bundle the half-spaces of the constraints. A row's source is twice its number in the
 * outer polyhedron, plus 1 for its lower limit. That of a function or set b is -1 - b.
 */
final class CuttingPlanes implements SeparationOracle {
  /** Rows that join the model at once. More would crowd out cuts, though few become active. */
  private static final int MOST_NEW_ROWS = 30;

  /** A program meets rows to this share of the aim, which costs an active-set method nothing. */
  private static final double ROW_MARGIN = 1e-2;

  /** The next program leaves at most this share of the violation that a new cut shows. */
  private static final double LEFT_OVER = 0.1;

  private final Course course;
  private final FeasibleSet set;
  private final Polyhedron polyhedron;
  private final double[] norms;

  CuttingPlanes(Course course, Position position) {
    this.course = course;
    set = course.set;
    polyhedron = course.outer.at(position);
    norms = polyhedron.matrix.maxNorms();
  }

  @Override
  public List<HalfSpace> separateRows(double[] x, Set<Integer> known) {
    course.problem.oracle().checkClock();
    double[] excess = polyhedron.matrix.times(x);
    double[] tolerances = polyhedron.matrix.absTimes(x);
    double leastSize = set.leastSize(x);
    Arrays.setAll(excess, i -> polyhedron.excess(x.length + i, excess[i]));
    Arrays.setAll(
        tolerances, i -> ROW_MARGIN * set.aim() * Math.max(tolerances[i], leastSize * norms[i]));
    return IntStream.range(0, excess.length)
        .filter(i -> Math.abs(excess[i]) > tolerances[i])
        .mapToObj(i -> 2 * i + (excess[i] < 0 ? 1 : 0))
        .filter(source -> !known.contains(source))
        .sorted(
            Comparator.comparingDouble(source -> -Math.abs(excess[source / 2]) / norms[source / 2]))
        .limit(MOST_NEW_ROWS)
        .map(source -> new HalfSpace(source, row(source), tolerances[source / 2]))
        .toList();
  }

  private Sample row(int source) {
    double[] y = new double[norms.length];
    y[source / 2] = sign(source);
    return new LagrangianCut(polyhedron, new double[polyhedron.dimension], y).form;
  }

  private static double sign(int source) {
    return source % 2 == 0 ? 1 : -1;
  }

  @Override
  public List<HalfSpace> separate(double[] x) {
    Position position = set.at(x);
    List<HalfSpace> violated = new ArrayList<>();
    for (int b = 0; position.isFinite() && b < set.conditions().size(); b++) {
      Linearization part = position.linearizations().get(b);
      if (!(part.condition() instanceof LinearRows)
          && part.violation(set.leastSize(x)) > set.aim()) {
        Sample form =
            part.condition() instanceof Membership region
                ? normal(region, x, position.excess(b))
                : cut(part, position.excess(b)[0]);
        double excess = form.cut + Vectors.dotFrom(form.slope, x, form.x);
        violated.add(new HalfSpace(-1 - b, form, LEFT_OVER * excess));
      }
    }
    return violated;
  }

  private static Sample cut(Linearization function, double excess) {
    Sample form = new Sample(function.x().length);
    Vectors.copy(function.x(), form.x);
    function.jacobian().addTransposedTimes(new double[] {1}, form.slope);
    form.cut = excess - Vectors.FEW_ROUNDINGS * Math.abs(function.values()[0]);
    return form;
  }

  private static Sample normal(Membership region, double[] x, double[] excess) {
    double[] normal = excess.clone();
    double[] foot = Vectors.difference(x, excess);
    Normal.lengthen(normal, foot, region::project);
    return Membership.halfSpace(normal, foot, 1);
  }

  @Override
  public double price(double[] x) {
    Position position = set.at(x);
    for (int b = 0; b < set.conditions().size(); b++) {
      if (!(set.conditions().get(b) instanceof LinearRows)
          && Vectors.maxNorm(position.excess(b)) > 0
          && Vectors.maxNorm(set.multipliers()[b]) == 0) {
        return Double.POSITIVE_INFINITY;
      }
    }
    return position.price();
  }

  @Override
  public void adopt(List<HalfSpace> halfSpaces, double[] weights) {
    double[] ofRows = new double[norms.length];
    for (int k = 0; k < weights.length; k++) {
      int source = halfSpaces.get(k).source();
      if (source >= 0) {
        ofRows[source / 2] += sign(source) * weights[k];
      }
    }
    double[][] multipliers = course.outer.multipliers(ofRows);
    for (int k = 0; k < weights.length; k++) {
      int b = -1 - halfSpaces.get(k).source();
      if (b >= 0 && set.conditions().get(b) instanceof Membership) {
        Vectors.add(weights[k], halfSpaces.get(k).form().slope, multipliers[b]);
      } else if (b >= 0) {
        multipliers[b][0] += weights[k];
      }
    }
    course.setMultipliers(multipliers);
  }
}
