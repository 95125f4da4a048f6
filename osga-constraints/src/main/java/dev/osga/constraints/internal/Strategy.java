package dev.osga.constraints.internal;

import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.constraints.internal.feasibility.Feasibility;
import dev.osga.constraints.internal.multipliers.MethodOfMultipliers;
import dev.osga.constraints.internal.problem.Course;
import dev.osga.constraints.internal.problem.FeasibleSet;
import dev.osga.constraints.internal.problem.Position;
import dev.osga.constraints.internal.qp.Polyhedron;
import dev.osga.constraints.internal.sqp.Splitting;
import dev.osga.constraints.internal.sqp.Sqp;
import dev.osga.internal.geometry.Geometry;
import dev.osga.internal.geometry.Sample;
import dev.osga.internal.geometry.Standing;
import dev.osga.internal.improver.ConstrainedMethods;
import dev.osga.internal.improver.Host;
import dev.osga.internal.improver.Stepper;
import dev.osga.internal.improver.bundle.ProximalBundle;
import dev.osga.internal.problem.ProblemView;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the methods of a constrained run. Each goes on from the last, for as long as it pays.
 *
 * <ol>
 *   <li>Quadratic steps need the fewest calls, and soon show when they do not apply.
 *   <li>Splitting takes a smooth problem on a set that no polyhedron fits.
 *   <li>Core's bundle takes the kinks, if it has room for the rows.
 *   <li>The method of multipliers takes whatever is left.
 * </ol>
 */
public final class Strategy implements ConstrainedMethods {
  /** A fresh model may get past what stopped a long descent, but seldom a fourth. */
  private static final int MOST_SQP_STARTS = 3;

  private enum Stage {
    SQP,
    SPLITTING,
    BUNDLE,
    MULTIPLIERS,
    NONE
  }

  private final Osga.Builder options;
  private final Objective objective;
  private final FeasibleSet set;
  private @Nullable Course course;
  private @Nullable Sqp sqp;
  private int sqpStarts;
  private Stage stage = Stage.SQP;

  public Strategy(Osga.Builder options, Objective objective, FeasibleSet set) {
    this.options = options;
    this.objective = objective;
    this.set = set;
  }

  @Override
  public Standing at(double[] x) {
    return set.at(x);
  }

  @Override
  public boolean hasExactSlopes() {
    return set.hasExactSubgradients();
  }

  @Override
  public @Nullable Stepper next(Host host, Sample first) {
    if (course == null) {
      course = new Course(host, set, first);
    }
    Stepper method = null;
    while (method == null && stage != Stage.NONE) {
      method =
          switch (stage) {
            case SQP -> quadraticSteps(course);
            case SPLITTING -> splitting(course);
            case BUNDLE -> bundle(course);
            default -> new MethodOfMultipliers(course, feasibility(course), options, objective);
          };
      stage = method instanceof Sqp ? stage : Stage.values()[stage.ordinal() + 1];
    }
    return method;
  }

  private Feasibility feasibility(Course on) {
    return new Feasibility(on, options.build().domain());
  }

  private @Nullable Stepper quadraticSteps(Course on) {
    Sample start;
    if (sqp == null) {
      start = on.best();
      Position inside = feasibility(on).enterPolyhedron(Position.of(start));
      if (inside != null && !inside.equals(start.standing)) {
        Sample there = on.evaluate(inside.x());
        start = there.value < Double.POSITIVE_INFINITY ? there : start;
      }
      if (declaresKinks(on.problem)) {
        return null;
      }
    } else if (sqp.deservesRestart() && sqpStarts < MOST_SQP_STARTS) {
      start = sqp.center();
    } else {
      return null;
    }
    sqpStarts++;
    sqp = new Sqp(on, start);
    return sqp;
  }

  private static boolean declaresKinks(ProblemView problem) {
    return problem.surrogate().isSmoothed() || problem.geometry().hasKinks();
  }

  /** The bundle has no exact zeros for a group penalty, and feels a curved set out slowly. */
  private @Nullable Stepper splitting(Course on) {
    Geometry geometry = on.problem.geometry();
    boolean suits =
        sqp != null ? sqp.leftASet() : geometry.groupWeight > 0 || geometry.projectionIsDear();
    return suits && !on.host.isKinked() && !on.problem.surrogate().isSmoothed()
        ? new Splitting(on, sqp != null ? sqp.center() : on.best())
        : null;
  }

  private @Nullable Stepper bundle(Course on) {
    int n = on.problem.dimension();
    int capacity = ProximalBundle.capacity(n);
    // Declared kinks do without cuts, which is better than too few of them.
    boolean fits =
        capacity > n + 1 || (!declaresKinks(on.problem) && 2 * likelyActive(on) <= capacity);
    if (!fits) {
      return null;
    }
    if (!on.problem.best().isFeasible()) {
      on.evaluate(feasibility(on).establish(Position.of(on.best())).x());
    }
    return new ProximalBundle(on.host, new CuttingPlanes(on, Position.of(on.best())), on.recent());
  }

  /** Counts the rows that have a multiplier or are equations. */
  private long likelyActive(Course on) {
    Polyhedron polyhedron = on.outer.at(Position.of(on.best()));
    long equations =
        IntStream.range(polyhedron.dimension, polyhedron.size())
            .filter(polyhedron::isEquation)
            .count();
    return Math.max(
        equations,
        Arrays.stream(set.multipliers())
            .flatMapToDouble(Arrays::stream)
            .filter(y -> y != 0)
            .count());
  }
}
