package dev.osga.internal.descent;

import dev.osga.internal.geometry.Geometry;
import dev.osga.internal.geometry.Sample;
import dev.osga.internal.geometry.Scaling;
import dev.osga.internal.improver.Host;
import dev.osga.internal.problem.Problem;
import dev.osga.spi.Face;
import java.util.DoubleSummaryStatistics;
import java.util.List;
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

  private final Problem problem;
  private final Scaling scaling;
  private final Host host;
  private final History history;
  private final StepMemory shortMemory;
  private Direction direction;
  private int steps;
  private int shortSteps;

  private boolean remembersLong;
  private int stepsWithoutGain;

  private record Lesson(List<History.Pair> pairs, double scale) {}

  Directions(Host host) {
    this.host = host;
    problem = host.problem();
    scaling = host.scaling();
    Geometry geometry = problem.geometry();
    int n = geometry.dimension;
    int capacity = n <= 10_000 ? 15 : n <= 200_000 ? 10 : 5;
    history = new History(n, capacity, scaling);
    boolean packs = n >= LEAST_PACKED && scaling.metric() == null;
    shortMemory =
        packs && geometry.isSeparable() ? new PackedHistory(n, capacity, scaling) : history;
    Lesson lesson = host.recall(Lesson.class);
    if (lesson != null) {
      lesson.pairs.forEach(history::addCopy);
      shortMemory.scale = lesson.scale;
    }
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
    boolean mayBeInValley =
        stepsWithoutGain > (host.awaitsProof() && cost > 2 ? STEPS_TO_A_PROOF : 0);
    if (spent >= hessiansToWait * cost || (mayBeInValley && cost <= spent + CHEAP_CHECK)) {
      direction = new NewtonDirection(problem, scaling, history);
    } else if (problem.isSmall() && (host.isKinked() || spent >= 2L * n + 50)) {
      if (history.scale == 0) {
        history.scale = FirstStep.scale(problem, scaling, at, at.slope);
      }
      direction = new DenseDirection(problem, scaling, history);
    } else if (host.isKinked() && separable && !remembersLong && n <= LONG_MEMORY_ENTRIES / 100) {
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

  /** Learns from a step whether the model still suits. */
  void observe(Chord chord, double length, Sample at) {
    stepsWithoutGain = -chord.change < problem.allowedGap() ? stepsWithoutGain + 1 : 0;
    if (length > 1e6 && host.isKinked()) {
      // The model was of a far smaller scale than the function has.
      restart(at);
    }
    // Paths that keep bending at once cost more evaluations than the cheap steps save in time.
    if (direction instanceof FaceDirection && length < 0.3 && ++shortSteps > 2 + steps / 8) {
      direction = new ProjectedDirection(problem, scaling, history);
      history.clear();
    }
    steps++;
  }

  /** The pairs of a function with kinks describe only the kinks that they crossed. */
  Object lesson() {
    return host.isKinked()
        ? new Lesson(List.of(), 0)
        : new Lesson(List.copyOf(history.pairs), shortMemory.scale);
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
