package dev.osga.constraints.internal;

import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.constraints.internal.feasibility.Feasibility;
import dev.osga.constraints.internal.multipliers.MethodOfMultipliers;
import dev.osga.constraints.internal.problem.Course;
import dev.osga.constraints.internal.problem.FeasibleSet;
import dev.osga.constraints.internal.problem.Membership;
import dev.osga.constraints.internal.problem.Position;
import dev.osga.constraints.internal.qp.Polyhedron;
import dev.osga.constraints.internal.sqp.Splitting;
import dev.osga.constraints.internal.sqp.Sqp;
import dev.osga.internal.geometry.Sample;
import dev.osga.internal.geometry.Standing;
import dev.osga.internal.improver.ConstrainedMethods;
import dev.osga.internal.improver.Host;
import dev.osga.internal.improver.Stepper;
import dev.osga.internal.improver.bundle.ProximalBundle;
import dev.osga.internal.problem.ProblemView;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the methods of a constrained run. Each goes on from the best point, while it pays.
 *
 * <ol>
 *   <li>Quadratic steps need the fewest calls, and soon show when they do not apply.
 *   <li>A smooth problem with a penalty or a curved set goes to the method of multipliers, which
 *       keeps exact zeros, or to splitting if projections may be dear. A small one with a penalty
 *       tries splitting first.
 *   <li>Core's bundle takes the kinks, if it has room for the rows. Far out, a smooth function can
 *       pass for one with kinks, so now and then the first two try again.
 *   <li>The method of multipliers takes whatever is left.
 * </ol>
 */
public final class Strategy implements ConstrainedMethods {
  /** A fresh model may get past what stopped a long descent, but seldom a fourth. */
  private static final int MOST_SQP_STARTS = 3;

  /** The bundle's turn ends at this many times the calls so far, and so many more. */
  private static final int TURN_FACTOR = 3;

  private static final int LEAST_TURN = 100;

  /** Splitting solves most penalised problems in so many calls, but its later steps are dear. */
  private static final int SPLITTING_TURN = 200;

  private enum Stage {
    SQP,
    SMOOTH_ON_SET,
    BUNDLE,
    MULTIPLIERS,
    NONE;

    Stage next() {
      return switch (this) {
        case SQP -> SMOOTH_ON_SET;
        case SMOOTH_ON_SET -> BUNDLE;
        case BUNDLE -> MULTIPLIERS;
        case MULTIPLIERS, NONE -> NONE;
      };
    }
  }

  private final Osga.Builder options;
  private final Objective objective;
  private final FeasibleSet set;
  private Stage stage = Stage.SQP;
  private @Nullable Course course;
  private @Nullable Feasibility feasibility;
  private @Nullable Sqp sqp;
  private int sqpStarts;
  private boolean triedSplitting;
  private @Nullable ProximalBundle bundle;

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
      host.problem().oracle().checkClock();
      course = new Course(host, set, first);
    }
    // An estimate that has passed ends the search, unless splitting has left a proof to be found.
    if (host.isConverged() && !(triedSplitting && stage == Stage.SMOOTH_ON_SET)) {
      return null;
    }
    Stepper method = null;
    while (method == null && stage != Stage.NONE) {
      course.problem.oracle().checkClock();
      Stage now = stage;
      stage = now.next();

      method =
          switch (now) {
            case SQP -> quadraticSteps(course);
            case SMOOTH_ON_SET -> smoothOnSet(course);
            case BUNDLE -> bundle(course);
            default -> freshMultipliers(course, false);
          };
    }
    return method;
  }

  private Feasibility feasibility(Course on) {
    feasibility = feasibility != null ? feasibility : new Feasibility(on, options.build().domain());
    return feasibility;
  }

  private @Nullable Stepper quadraticSteps(Course on) {
    if (sqp != null && sqp.isJammed() && sqpStarts < MOST_SQP_STARTS) {
      // Penalties lead round infinite values, where a line search only creeps along them.
      stage = Stage.SQP;
      sqp = null;
      return new Turn(freshMultipliers(on, false), () -> on.set.holdsLinearParts(enter(on).x));
    }
    if (sqp != null && !(sqp.deservesRestart() && sqpStarts < MOST_SQP_STARTS)) {
      return null;
    }
    Sample start = sqp != null ? sqp.center() : bundle != null ? on.best() : enter(on);
    on.host.diagnosis().restartWithConstraints();
    if (declaresKinks(on.problem)) {
      return null;
    }
    stage = Stage.SQP;
    sqpStarts++;
    sqp = new Sqp(on, start);
    return sqp;
  }

  /**
   * Returns a sample that meets the rows, unless none is found at which the objective is finite.
   */
  private Sample enter(Course on) {
    Sample best = on.best();
    Position inside = feasibility(on).enterPolyhedron(Position.of(best));
    Sample there = inside == null || inside.equals(best.standing) ? best : on.evaluate(inside.x());
    return there.value < Double.POSITIVE_INFINITY ? there : best;
  }

  private static boolean declaresKinks(ProblemView problem) {
    return problem.surrogate().isSmoothed() || problem.geometry().hasKinks();
  }

  private @Nullable Stepper smoothOnSet(Course on) {
    if (on.host.diagnosis().isKinked()
        || on.problem.surrogate().isSmoothed()
        || (sqp != null && !sqp.leftASet())) {
      return null;
    }
    boolean mayBeDear =
        on.problem.geometry().projectionIsDear()
            || set.conditions().stream().anyMatch(Membership.class::isInstance);
    if (mayBeDear) {
      return new Splitting(on, sqp != null ? sqp.center() : on.best());
    }
    if (!triedSplitting && on.problem.geometry().hasKinks() && on.problem.isSmall()) {
      triedSplitting = true;
      stage = Stage.SMOOTH_ON_SET;
      long end = on.problem.evaluations() + SPLITTING_TURN;
      return new Turn(new Splitting(on, on.best()), () -> on.problem.evaluations() >= end);
    }
    // Splitting leaves good multipliers even before it meets the constraints.
    return triedSplitting ? multipliers(on, hasRoom(on)) : freshMultipliers(on, hasRoom(on));
  }

  /** Starts from a feasible point, and keeps the run's multipliers only if it had one. */
  private Stepper freshMultipliers(Course on, boolean yieldsAtKinks) {
    if (!on.problem.best().isFeasible()) {
      on.setMultipliers(on.set.zeroMultipliers());
      seekFeasiblePoint(on);
    }
    return multipliers(on, yieldsAtKinks);
  }

  private Stepper multipliers(Course on, boolean yieldsAtKinks) {
    return new MethodOfMultipliers(on, feasibility(on), options, objective, yieldsAtKinks);
  }

  private void seekFeasiblePoint(Course on) {
    on.evaluate(feasibility(on).establish(Position.of(on.best())).x());
  }

  private @Nullable Stepper bundle(Course on) {
    if (bundle == null && hasRoom(on)) {
      if (!on.problem.best().isFeasible()) {
        seekFeasiblePoint(on);
      }
      bundle =
          new ProximalBundle(on.host, new CuttingPlanes(on, Position.of(on.best())), on.recent());
    }
    if (bundle == null || !bundle.isReady()) {
      return null;
    }
    stage = Stage.SQP;
    sqp = null;
    long end = TURN_FACTOR * on.problem.evaluations() + LEAST_TURN;
    return new Turn(bundle, () -> on.problem.evaluations() >= end);
  }

  private boolean hasRoom(Course on) {
    int n = on.problem.dimension();
    int capacity = ProximalBundle.capacity(n);
    // Declared kinks do without cuts, which is better than too few of them.
    return capacity > n + 1 || (!declaresKinks(on.problem) && 2 * likelyActive(on) <= capacity);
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

  /** A method that may pause before it has come to rest. */
  private record Turn(Stepper method, BooleanSupplier isOver) implements Stepper {
    @Override
    public boolean isReady() {
      return method.isReady() && !isOver.getAsBoolean();
    }

    @Override
    public void step() {
      method.step();
    }
  }
}
