package dev.osga.internal.improve;

import dev.osga.internal.geometry.Geometry;
import dev.osga.internal.geometry.Sample;
import dev.osga.internal.geometry.Scaling;
import dev.osga.internal.problem.Problem;
import dev.osga.spi.Face;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/**
 * Chooses the model. Every run starts with limited memory, and moves to a dense matrix once the
 * evaluations spent would have paid for one, or once kinks show.
 */
final class Directions {
  private static final int MAX_DENSE_COUPLED = 200;
  private static final int LEAST_PACKED = 4000;
  private static final int LONG_MEMORY = 400;
  private static final int LONG_MEMORY_ENTRIES = 2_000_000;
  private static final int CHEAP_CHECK = 10;

  /** Where a proof will settle the matter, it gets these steps before a dear Hessian does. */
  private static final int STEPS_TO_A_PROOF = 4;

  private static final int STEPS_THAT_SET_THE_CURVATURE = 5;

  private final Problem problem;
  private final Scaling scaling;
  private final boolean awaitsProof;
  private final History history;
  private final StepMemory shortMemory;
  private Direction direction;
  private int steps;
  private int shortSteps;
  private double earlyCurvature;
  private double kinkedShare;
  private boolean rough;
  private boolean remembersLong;
  private int stepsWithoutGain;

  Directions(Problem problem, Scaling scaling, boolean awaitsProof) {
    this.awaitsProof = awaitsProof;
    this.problem = problem;
    this.scaling = scaling;
    Geometry geometry = problem.geometry();
    int n = geometry.dimension;
    int capacity = n <= 10_000 ? 15 : n <= 200_000 ? 10 : 5;
    history = new History(n, capacity, scaling);
    boolean packs = n >= LEAST_PACKED && scaling.metric() == null;
    shortMemory =
        packs && geometry.isSeparable() ? new PackedHistory(n, capacity, scaling) : history;
    boolean needsNoFace = geometry.isBox() || geometry.hasKinks() || isSkewed(geometry, scaling);
    Face face = needsNoFace ? null : geometry.region.face();
    direction =
        geometry.isSeparable()
            ? new BoxDirection(problem, scaling, shortMemory)
            : face != null
                ? new FaceDirection(problem, scaling, history, face)
                : new ProjectedDirection(problem, scaling, history);
  }

  /** A face is Euclidean, so it cannot use a scaling that a weighted projection can. */
  private static boolean isSkewed(Geometry geometry, Scaling scaling) {
    DoubleSummaryStatistics coupled =
        IntStream.range(0, scaling.isIdentity() ? 0 : geometry.dimension)
            .filter(geometry::isCoupled)
            .mapToDouble(scaling::inverse)
            .summaryStatistics();
    return coupled.getMax() > 100 * coupled.getMin()
        && geometry.region.weightedProjection() != null;
  }

  Direction choose(Sample at) {
    int n = problem.dimension();
    boolean separable = problem.geometry().isSeparable();
    if (isDense() || (!separable && n > MAX_DENSE_COUPLED)) {
      return direction;
    }
    long spent = problem.evaluations();
    // A smoothed loss grows ever stiffer, so waiting for a cheaper way pays less there.
    double hessiansToWait = problem.surrogate().isSmoothed() ? 1 : 3;
    double cost = problem.surrogate().hessianCost();
    // Gains also cease at the mouth of a flat valley, which only the Hessian is sure to reveal.
    boolean mayBeInValley = stepsWithoutGain > (awaitsProof && cost > 2 ? STEPS_TO_A_PROOF : 0);
    if (spent >= hessiansToWait * cost || (mayBeInValley && cost <= spent + CHEAP_CHECK)) {
      direction = new NewtonDirection(problem, scaling, history);
    } else if (problem.isSmall() && (rough || spent >= 2L * n + 50)) {
      if (history.scale == 0) {
        history.scale = FirstStep.scale(problem, scaling, at, at.slope);
      }
      direction = new DenseDirection(problem, scaling, history);
    } else if (rough && separable && !remembersLong && n <= LONG_MEMORY_ENTRIES / 100) {
      remembersLong = true;
      direction = withLongMemory(n);
    }
    return direction;
  }

  /** For its first few hundred steps this is full BFGS, which is enough for a few dozen kinks. */
  private Direction withLongMemory(int n) {
    History memory = new History(n, Math.min(LONG_MEMORY, LONG_MEMORY_ENTRIES / n), scaling);
    memory.keepsScale = true;
    memory.scale = shortMemory.largestScale;
    return new BoxDirection(problem, scaling, memory);
  }

  /** Watches for kinks: on short steps a smooth function is a parabola of bounded curvature. */
  void observe(Chord chord, double length, Sample at) {
    stepsWithoutGain = -chord.change < problem.allowedGap() ? stepsWithoutGain + 1 : 0;
    if (length > 1e6 && rough) {
      // The model was of a far smaller scale than the function has.
      restart(at);
    }
    // Paths that keep bending at once cost more evaluations than the cheap steps save in time.
    if (direction instanceof FaceDirection && length < 0.3 && ++shortSteps > 2 + steps / 8) {
      direction = new ProjectedDirection(problem, scaling, history);
      history.clear();
    }
    double curvature = Math.sqrt(chord.slopeChangeSquared / chord.stepSquared);
    if (++steps <= STEPS_THAT_SET_THE_CURVATURE) {
      earlyCurvature = Math.max(earlyCurvature, curvature);
    } else {
      boolean kinked = curvature > 30 * earlyCurvature || chord.isLopsided();
      kinkedShare += ((kinked ? 1 : 0) - kinkedShare) / 20;
      rough |= kinkedShare > 0.2 && problem.isBlackBox();
    }
  }

  /** Notes that a line search failed where it would not on a smooth function. */
  void markRough() {
    rough = problem.isBlackBox();
    kinkedShare = 1;
  }

  /** Returns whether kinks are holding up a limited-memory model now. */
  boolean isOverwhelmed() {
    return rough && (kinkedShare > 0.1 || stepsWithoutGain > 200) && !isDense();
  }

  boolean isRough() {
    return rough;
  }

  boolean isDense() {
    return direction instanceof DenseDirection || isNewton();
  }

  boolean isNewton() {
    return direction instanceof NewtonDirection;
  }

  /** Starts the model afresh at the given sample. */
  void restart(Sample at) {
    if (direction instanceof DenseDirection dense) {
      dense.restart(FirstStep.scale(problem, scaling, at, at.slope));
    } else {
      direction.forget();
    }
  }

  /** Old pairs still describe a recentred surrogate well; an old Hessian does not. */
  void surrogateChanged() {
    if (isNewton()) {
      direction.forget();
    }
  }
}
