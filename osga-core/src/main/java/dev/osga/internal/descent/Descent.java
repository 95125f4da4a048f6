package dev.osga.internal.descent;

import dev.osga.Status;
import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Geometry;
import dev.osga.internal.geometry.Sample;
import dev.osga.internal.geometry.Scaling;
import dev.osga.internal.improver.Host;
import dev.osga.internal.problem.ProblemView;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A line-search descent on the merit, along the paths that a quasi-Newton model proposes. */
public final class Descent {
  /**
   * Steps without gain that end a descent: BFGS may need a run-up, and Newton's method does not.
   */
  private static final int FLAT_STEPS = 20;

  private static final int FLAT_NEWTON_STEPS = 4;

  /** A long descent gets a further step without gain for so many that it has taken. */
  private static final int STEPS_PER_FLAT_STEP = 10;

  /** Weighing a cut takes several passes over x, which is felt from about this length on. */
  private static final int LONG_VECTOR = 2000;

  /** While steps gain much: for vectors that are too long for a dense model, and for long ones. */
  private static final int STEPS_BETWEEN_WEIGHINGS = 4;

  private static final int MOST_STEPS_BETWEEN_WEIGHINGS = 16;

  /** A step that gains this many tolerances shows that its cut cannot end the run. */
  private static final double LARGE_GAIN = 10;

  /**
   * Curvature whose first step is this many times a cold one's is from a problem in other units.
   */
  private static final double UNRELATED = 1e3;

  private final Host host;
  private final ProblemView problem;

  private final Path path;
  private final LineSearch lineSearch;
  private Directions directions;
  private boolean triesLesson;
  private Sample current;
  private Sample trial;

  private long steps;
  private double work;
  private int scalingVersion;
  private boolean tookShortcut;
  private boolean distrustsShortcuts;

  /** Where the surrogate's own method began, while it runs. */
  private double @Nullable [] departure;

  // Since the merit or the slope last fell.
  private int flatSteps;
  private double flatGain;
  private double slope = Double.POSITIVE_INFINITY;
  private double flattestSlope = Double.POSITIVE_INFINITY;

  /** Takes over {@code first}, the sample to begin at. */
  public Descent(Host host, Sample first) {
    this.host = host;
    problem = host.problem();
    directions = new Directions(host, host.recall());
    triesLesson = host.recall() instanceof Directions.Curvature;
    path = new Path(problem.geometry());
    lineSearch = new LineSearch(problem);
    current = first;
    trial = new Sample(problem.dimension());
    scalingVersion = host.scaling().version();
  }

  /** Returns the curvature that a descent on a related function can begin from. */
  public @Nullable Object lesson() {
    return directions.lesson();
  }

  /** Returns the multiplications that dense models have taken. */
  public double work() {
    return work;
  }

  public Sample current() {
    return current;
  }

  /** Returns by how much the last step lowered the merit. */
  public double gain() {
    return -lineSearch.chord.change;
  }

  /** Returns the last step as a multiple of the one that the model proposed. */
  public double length() {
    return lineSearch.length;
  }

  public boolean isNewton() {
    return directions.isNewton();
  }

  /**
   * Returns whether the step went to a method of the surrogate's own. Its iterates are not weighed
   * until the last: they need not fall, and the estimate would take that for a quiet spell.
   */
  public boolean followsSurrogate() {
    double[] iterate = problem.oracle().ownIterate(current);
    if (iterate != null) {
      departure = departure != null ? departure : current.x.clone();
      moveTo(iterate);
      return true;
    }
    if (departure == null) {
      return false;
    }
    if (!Arrays.equals(departure, current.x)) {
      weigh();
      host.rest();
    }
    departure = null;
    restart();
    return true;
  }

  /** Takes a step, or returns false if the line search finds none. */
  public boolean advance() {
    if (scalingVersion != host.scaling().version()) {
      scalingVersion = host.scaling().version();
      moveTo(problem.best().x);
      restart();
    }
    if (triesLesson && !lessonHolds()) {
      directions = new Directions(host, null);
    }
    Direction direction = directions.choose(current);
    direction.propose(current, path);
    tookShortcut = takeShortcut(direction);
    if (!tookShortcut && !lineSearch.search(current, path, trial)) {
      distrustsShortcuts = true;
      return false;
    }
    Chord chord = lineSearch.chord;
    if (triesLesson && chord.slopeChangeSquared == 0) {
      // A function without curvature could never correct what was learnt elsewhere.
      directions = new Directions(host, null);
    } else {
      direction.learn(current, trial, lineSearch.length);
    }
    triesLesson = false;
    directions.observe(chord, lineSearch.length);
    host.diagnosis()
        .observeStep(
            current, trial, Math.sqrt(chord.slopeChangeSquared / chord.stepSquared), chord.skew());
    swap();
    steps++;
    work += directions.workOfAStep();
    requireMinimumToExist();
    return true;
  }

  private boolean lessonHolds() {
    directions.choose(current).propose(current, path);
    Scaling scaling = host.scaling();
    double cold =
        FirstStep.scale(problem, scaling, current, current.slope)
            * scaling.slopeNorm(current.slope);
    return scaling.norm(path.direction) < UNRELATED * cold;
  }

  /** Returns whether the surrogate offered a shortcut that led downhill, to {@link #trial}. */
  private boolean takeShortcut(Direction direction) {
    double[] point =
        problem.isBlackBox() || distrustsShortcuts
            ? null
            : problem.oracle().shortcut(current, path.direction);
    if (point == null) {
      return false;
    }
    path.aimAt(current.x, point);
    if (lineSearch.search(current, path, trial)) {
      return true;
    }
    distrustsShortcuts = true;
    direction.propose(current, path);
    return false;
  }

  private void requireMinimumToExist() {
    Geometry geometry = problem.geometry();
    if (problem.surrogate().recedes() && !geometry.hasPenalty()) {
      Vectors.step(current.x, Geometry.ENDLESS, current.x, trial.x);
      host.reportRay(trial.x, Status.NO_MINIMUM);
    }
  }

  /** Gives the current cut to the run, if it might end the run or costs little to weigh. */
  public void weighIfDue() {
    if (tookShortcut || steps % stepsBetweenWeighings() == 0) {
      weigh();
    }
  }

  public void weigh() {
    slope = host.weigh(current);
  }

  private int stepsBetweenWeighings() {
    boolean smoothed = problem.surrogate().isSmoothed();
    if (problem.dimension() > LONG_VECTOR) {
      return gain() <= problem.allowedGap() && !smoothed ? 2 : MOST_STEPS_BETWEEN_WEIGHINGS;
    }
    boolean hurried = !problem.isSmall() && !smoothed;
    return hurried && gain() > LARGE_GAIN * problem.allowedGap() ? STEPS_BETWEEN_WEIGHINGS : 1;
  }

  /** Call once a step. Returns whether neither the merit nor the slope has fallen for a while. */
  public boolean hasLevelledOff() {
    // Gains that are only rounding come with both signs, and cancel in the sum.
    flatGain += gain();
    if (flatGain > 4 * Vectors.EPSILON * Math.abs(current.merit) || slope < flattestSlope / 2) {
      flatGain = 0;
      flatSteps = 0;
      flattestSlope = slope;
    }
    if (++flatSteps
        <= (isNewton() ? FLAT_NEWTON_STEPS : FLAT_STEPS + steps / STEPS_PER_FLAT_STEP)) {
      return false;
    }
    flatSteps = 0;
    distrustsShortcuts = true;
    return true;
  }

  /** Goes on from a point of the domain, unless f is infinite there. */
  public void moveTo(double[] point) {
    Vectors.copy(point, trial.x);
    problem.oracle().sample(trial);
    if (trial.value < Double.POSITIVE_INFINITY) {
      swap();
    }
  }

  /** Drops what the model has learnt. */
  public void forget() {
    directions.choose(current).forget();
    flatSteps = 0;
  }

  /** Drops the model's scale as well. */
  public void restart() {
    directions.restart(current);
    flatSteps = 0;
  }

  /** Evaluates the current point again, after the surrogate has changed. */
  public void surrogateChanged() {
    problem.oracle().sample(current);
    directions.surrogateChanged();
    flatSteps = 0;
  }

  private void swap() {
    Sample previous = current;
    current = trial;
    trial = previous;
  }
}
