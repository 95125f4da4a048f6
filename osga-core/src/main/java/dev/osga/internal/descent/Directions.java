package dev.osga.internal.descent;

import dev.osga.internal.geometry.Geometry;
import dev.osga.internal.geometry.Sample;
import dev.osga.internal.geometry.Scaling;
import dev.osga.internal.improver.Host;
import dev.osga.internal.problem.ProblemView;
import dev.osga.spi.Face;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the model. Every run starts with limited memory, and moves to a dense matrix once the
 * evaluations spent would have paid for one. The wait grows smoothly with the dimension.
 */
final class Directions {
  /** Pairs of the limited memory: fewer for long vectors, where they are most of the run's time. */
  private static final int MOST_PAIRS = 15;

  private static final int FEWEST_PAIRS = 5;
  private static final int ENTRIES_OF_ALL_STEPS = 1_000_000;

  /** From this length on, pairs in single precision are faster, and as good a guide. */
  private static final int LEAST_PACKED = 4000;

  /** Full BFGS ends a quadratic in about n steps, so it is due after twice as many and a few. */
  private static final int SPARE_STEPS = 50;

  /** The dimensions at which a step of full BFGS takes about a millisecond, in a box and not. */
  private static final double DENSE_DIMENSION = 500;

  private static final double DENSE_COUPLED_DIMENSION = 200;

  /** The passes over a dense matrix in which a step solves with it and updates it. */
  private static final int DENSE_PASSES = 4;

  /** The entries of the largest dense matrix: 32 MB. */
  private static final double MOST_DENSE_ENTRIES = 4e6;

  /** A dense step on a region takes hundreds of projections, so dear ones make it a last resort. */
  private static final double WAIT_FOR_DEAR_PROJECTIONS = 10;

  /** A Hessian is taken once this many would have been paid for; one, if the loss is smoothed. */
  private static final int HESSIANS_TO_WAIT = 3;

  /** A Hessian that costs this many evaluations is always affordable as a check. */
  private static final int CHEAP_CHECK = 10;

  /** Where a proof will settle the matter, it gets these steps before a dear Hessian does. */
  private static final int STEPS_TO_A_PROOF = 4;

  /** Scales this far apart are worth a weighted projection in place of a face. */
  private static final double SKEWED = 100;

  /** A path along a face that ends before this length has met a bend. */
  private static final double SHORT_STEP = 0.3;

  /** So many short steps are normal at first, and then one in this many. */
  private static final int EARLY_SHORT_STEPS = 2;

  private static final int STEPS_PER_SHORT_STEP = 8;

  record Curvature(List<History.Pair> pairs, double scale, @Nullable FactoredHessian matrix) {}

  private final Host host;
  private final ProblemView problem;
  private final Geometry geometry;
  private final Scaling scaling;
  private final History history;
  private final StepMemory<?> shortMemory;
  private Direction direction;
  private int steps;
  private int shortSteps;

  private int stepsWithoutGain;

  /** Begins from what {@link #lesson} gave in a related run, unless that is null. */
  Directions(Host host, @Nullable Object learnt) {
    this.host = host;
    problem = host.problem();
    scaling = host.scaling();
    geometry = problem.geometry();
    int n = geometry.dimension;
    int pairs = Math.max(FEWEST_PAIRS, Math.min(MOST_PAIRS, ENTRIES_OF_ALL_STEPS / n));
    history = new History(n, pairs, scaling);
    boolean packs = n >= LEAST_PACKED && scaling.metric() == null && geometry.isSeparable();
    shortMemory = packs ? new PackedHistory(n, pairs, scaling) : history;
    Curvature lesson = learnt instanceof Curvature known ? known : null;
    if (lesson != null) {
      lesson.pairs.forEach(history::addCopy);
      shortMemory.scale = lesson.scale;
    }
    boolean needsNoFace = geometry.isBox() || geometry.hasKinks() || isSkewed();
    Face face = needsNoFace ? null : geometry.region.face();
    direction =
        geometry.isSeparable()
            ? new BoxDirection(problem, scaling, shortMemory)
            : face != null
                ? new FaceDirection(problem, scaling, history, face)
                : new ProjectedDirection(problem, scaling, history);
    if (lesson != null && lesson.matrix != null) {
      DenseDirection dense = new DenseDirection(problem, scaling, history);
      dense.matrix.copyFrom(lesson.matrix);
      direction = dense;
    }
  }

  /** A face is Euclidean, so it cannot use a scaling that a weighted projection can. */
  private boolean isSkewed() {
    DoubleSummaryStatistics coupled =
        IntStream.range(0, scaling.isIdentity() ? 0 : geometry.dimension)
            .filter(geometry::isCoupled)
            .mapToDouble(scaling::inverse)
            .summaryStatistics();
    return coupled.getMax() > SKEWED * coupled.getMin()
        && geometry.region.weightedProjection() != null;
  }

  Direction choose(Sample at) {
    if (direction instanceof DenseDirection || isNewton()) {
      return direction;
    }
    if (isNewtonDue()) {
      direction = new NewtonDirection(problem, scaling, history);
    } else if (isFullBfgsDue()) {
      if (history.scale == 0) {
        history.scale = FirstStep.scale(problem, scaling, at, at.slope);
      }
      direction = new DenseDirection(problem, scaling, history);
    }
    return direction;
  }

  /**
   * Returns how many times dearer than a millisecond the algebra of a dense step is, at least 1.
   */
  private double denseCost() {
    double usual = geometry.isSeparable() ? DENSE_DIMENSION : DENSE_COUPLED_DIMENSION;
    double cost = Math.max(1, Math.pow(problem.dimension() / usual, 3));
    return geometry.projectionIsDear() ? WAIT_FOR_DEAR_PROJECTIONS * cost : cost;
  }

  private boolean isNewtonDue() {
    long spent = problem.evaluations();
    // The surrogate's price includes a factorisation, but not the splitting that a region needs.
    double cost = problem.surrogate().hessianCost() * (geometry.isSeparable() ? 1 : denseCost());
    // Gains also cease at the mouth of a flat valley, which only the Hessian is sure to reveal.
    int patience = host.awaitsProof() && cost > 2 ? STEPS_TO_A_PROOF : 0;
    // A smoothed loss grows ever stiffer, so waiting for a cheaper way pays less there.
    int hessians = problem.surrogate().isSmoothed() ? 1 : HESSIANS_TO_WAIT;
    return spent >= hessians * cost || (stepsWithoutGain > patience && cost <= spent + CHEAP_CHECK);
  }

  private boolean isFullBfgsDue() {
    double n = problem.dimension();

    return n * n <= MOST_DENSE_ENTRIES
        && (problem.evaluations() >= denseCost() * (2 * n + SPARE_STEPS)
            || (host.diagnosis().isKinked() && denseCost() == 1));
  }

  /** Learns from a step whether the model still suits. */
  void observe(Chord chord, double length) {
    stepsWithoutGain = -chord.change < problem.allowedGap() ? stepsWithoutGain + 1 : 0;

    // Paths that keep bending at once cost more evaluations than the cheap steps save in time.
    if (direction instanceof FaceDirection
        && length < SHORT_STEP
        && ++shortSteps > EARLY_SHORT_STEPS + steps / STEPS_PER_SHORT_STEP) {
      direction = new ProjectedDirection(problem, scaling, history);
      history.clear();
    }
    steps++;
  }

  /** The pairs of a function with kinks describe only the kinks that they crossed. */
  @Nullable Object lesson() {
    return host.diagnosis().isKinked()
        ? null
        : new Curvature(
            List.copyOf(history.pairs),
            shortMemory.scale,
            direction instanceof DenseDirection dense ? dense.matrix : null);
  }

  double workOfAStep() {
    return direction instanceof DenseDirection ? DENSE_PASSES * Math.pow(geometry.dimension, 2) : 0;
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
