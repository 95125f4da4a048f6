package dev.osga.internal.improve;

import dev.osga.Status;
import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Geometry;
import dev.osga.internal.geometry.Sample;
import dev.osga.internal.method.Loop;
import dev.osga.internal.problem.Best;
import dev.osga.internal.problem.Problem;
import dev.osga.internal.problem.Reasons;
import dev.osga.internal.run.Judge;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** The main improver: a line-search descent on the merit, along the paths that a model proposes. */
final class QuasiNewton implements Stepper {
  private static final int LARGE_DIMENSION = 2000;
  private static final int MAX_FLAT_STEPS = 20;
  private static final int MAX_SETBACKS = 5;

  private final Problem problem;
  private final Best best;
  private final Loop loop;
  private final Judge judge;
  private final Directions directions;
  private final Path path;
  private final LineSearch lineSearch;
  private final Multipliers multipliers;
  private final SplittableRandom random = new SplittableRandom(0);
  private @Nullable Bundle bundle;
  private @Nullable NullSteps nullSteps;
  private Sample current;
  private Sample trial;

  private long steps;
  private boolean distrustsShortcuts;
  private int flatSteps;
  private double flatGain;
  private double flattestSlope = Double.POSITIVE_INFINITY;
  private int setbacks;
  private double valueAtSetback = Double.POSITIVE_INFINITY;

  /** The best value when this improver last ran, to notice what others have found since. */
  private double knownBest;

  private long nextBlend;
  private long nextNullSteps;

  private double valueAtBlend = Double.POSITIVE_INFINITY;

  QuasiNewton(Problem problem, Loop loop, Judge judge, Sample first) {
    this.problem = problem;
    this.loop = loop;
    this.judge = judge;
    best = problem.best();
    directions = new Directions(problem, judge.scaling(), judge.awaitsProof());
    path = new Path(problem.geometry());
    lineSearch = new LineSearch(problem);
    multipliers = new Multipliers(problem);
    current = first;
    trial = new Sample(problem.dimension());
    knownBest = first.value;
  }

  @Override
  public boolean isReady() {
    return setbacks < MAX_SETBACKS || isOvertaken() || nullSteps != null;
  }

  /** Returns whether the objective has kinks that this improver cannot be expected to learn. */
  boolean needsHelp() {
    return directions.isOverwhelmed();
  }

  @Override
  public void step() {
    if (nullSteps != null && !isOvertaken() && nullSteps.advance(trial)) {
      return;
    }
    nullSteps = null;
    boolean rescaled = judge.takeRescaled();
    if (rescaled || isOvertaken()) {
      Vectors.copy(best.x, trial.x);
      moveToTrial();
      setbacks = 0;
      if (rescaled) {
        directions.restart(current);
      }
    }
    Direction direction = directions.choose(current);
    judge.describeDescent(directions.isRough(), directions.isDense());
    direction.propose(current, path);
    boolean tookShortcut = takeShortcut(direction);
    if (tookShortcut
        || lineSearch.search(current, path, trial, directions.isRough() ? bundle() : null)) {
      direction.learn(current, trial, lineSearch.length);
      directions.observe(lineSearch.chord, lineSearch.length, trial);
      Sample previous = current;
      current = trial;
      trial = previous;
      afterStep(-lineSearch.chord.change, tookShortcut);
    } else {
      recover(direction);
    }
    knownBest = best.value;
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
    if (lineSearch.search(current, path, trial, null)) {
      return true;
    }
    distrustsShortcuts = true;
    direction.propose(current, path);
    return false;
  }

  private boolean isOvertaken() {
    return knownBest - best.value > 0.1 * problem.allowedGap() && !problem.surrogate().isSmoothed();
  }

  private void afterStep(double gain, boolean tookShortcut) {
    steps++;
    requireMinimumToExist();
    if (Long.bitCount(steps) == 1 || problem.dimension() <= LARGE_DIMENSION) {
      judge.observe(current.slope);
    }
    boolean smoothed = problem.surrogate().isSmoothed();
    boolean recenter =
        smoothed && multipliers.isDueAfter(current, gain, lineSearch.length, directions.isNewton());
    if (recenter || tookShortcut || steps % stepsBetweenWeighings(gain) == 0) {
      judge.consider(current);
    }
    if (directions.isRough()) {
      blendIfLevelling();
    }
    if (recenter) {
      recenter();
    } else if (isFlat(gain)) {
      recover(directions.choose(current));
    }
  }

  /** Weighing a cut costs about as much as a step, and cannot end a run that still gains much. */
  private int stepsBetweenWeighings(double gain) {
    boolean smoothed = problem.surrogate().isSmoothed();
    if (problem.dimension() > LARGE_DIMENSION) {
      return gain <= problem.allowedGap() && !smoothed ? 2 : 16;
    }
    boolean hurried = !problem.isSmall() && !smoothed;
    return hurried && gain > 10 * problem.allowedGap() ? 4 : 1;
  }

  private void requireMinimumToExist() {
    Geometry geometry = problem.geometry();
    if (problem.surrogate().recedes() && !geometry.hasPenalty()) {
      Vectors.step(current.x, 1e12, current.x, trial.x);
      if (geometry.region.contains(trial.x)) {
        throw problem.budget().halt(Status.NO_MINIMUM, Reasons.NO_MINIMUM);
      }
    }
  }

  /** Returns whether neither the merit nor the slope has fallen for a number of steps. */
  private boolean isFlat(double gain) {
    // Gains that are only rounding come with both signs, and cancel in the sum.
    flatGain += gain;
    if (flatGain > 4 * Vectors.EPSILON * Math.abs(current.merit)
        || judge.slope() < flattestSlope / 2) {
      flatGain = 0;
      flatSteps = 0;
      flattestSlope = judge.slope();
    }
    return ++flatSteps > (directions.isNewton() ? 4 : MAX_FLAT_STEPS + steps / 10);
  }

  private void recenter() {
    multipliers.recenter(current, directions.isNewton());
    directions.surrogateChanged();
    flatSteps = 0;
  }

  private void blendIfLevelling() {
    if (steps >= nextBlend) {
      double gain = valueAtBlend - best.value;
      if (gain <= 10 * problem.allowedGap() || best.isNegligible()) {
        judge.consider(bundle().blendAbout(current, false));
      }
      if (gain > 0.1 * problem.allowedGap()) {
        nextNullSteps = Math.max(nextNullSteps, problem.evaluations() + 4L * problem.dimension());
      } else if (problem.evaluations() >= nextNullSteps) {
        beginNullSteps();
      }
      valueAtBlend = best.value;
      nextBlend = steps + 5 + steps / 12;
    }
  }

  /** Tries ever stronger remedies for a descent that has stopped. */
  private void recover(Direction direction) {
    if (valueAtSetback - best.value > 0.01 * problem.allowedGap() + 1e-14 * Math.abs(best.value)) {
      setbacks = 0;
      valueAtSetback = best.value;
    }
    setbacks++;
    distrustsShortcuts = true;
    flatSteps = 0;
    weighAtRest(setbacks >= 3);
    if (problem.surrogate().isSmoothed()) {
      double pull = current.cut + current.kinks - current.merit;
      setbacks = pull > 1e-3 * problem.allowedGap() + 1e-13 * Math.abs(best.value) ? 0 : setbacks;
      recenter();
    }
    if (setbacks >= 2 && problem.isBlackBox() && !judge.isConverged()) {
      directions.markRough();
      stepOffKink();
    } else {
      direction.forget();
    }
    beginNullSteps();
  }

  private void beginNullSteps() {
    if (directions.isRough() && bundle().isFull()) {
      nullSteps = new NullSteps(problem, judge, bundle());
      nextNullSteps = 2 * problem.evaluations();
    }
  }

  /** Moves to a random point near the best, where a convex function is almost surely smooth. */
  private void stepOffKink() {
    double reach = best.reach();
    if (reach == 0) {
      reach =
          FirstStep.scale(problem, judge.scaling(), current, current.slope)
              * Vectors.norm(current.slope);
    }
    double size = reach * Math.pow(0.01, setbacks - 1) / Math.sqrt(trial.x.length);
    for (int i = 0; i < trial.x.length; i++) {
      trial.x[i] = best.x[i] + size * random.nextDouble(-1, 1);
    }
    problem.geometry().project(trial.x);
    moveToTrial();
    directions.restart(current);
  }

  private void moveToTrial() {
    problem.oracle().sample(trial);
    if (trial.value < Double.POSITIVE_INFINITY) {
      Sample previous = current;
      current = trial;
      trial = previous;
    }
  }

  void weighAtRest(boolean lastResort) {
    judge.consider(current);
    Sample flattest = directions.isRough() ? bundle().blendAbout(current, false) : current;
    if (flattest != current) {
      judge.consider(flattest);
    }
    judge.considerAtRest(flattest, trial, lastResort);
  }

  /** Lets the loop adopt the current cut. A smoothed one lacks the curvature that mu claims. */
  void offerCut() {
    if (current.value < Double.POSITIVE_INFINITY
        && !(problem.surrogate().isSmoothed() && problem.settings().mu() > 0)) {
      judge.cutAt(current, loop.spare());
      loop.offer(loop.spare());
    }
  }

  private Bundle bundle() {
    if (bundle == null) {
      bundle = new Bundle(problem, loop, judge);
    }
    return bundle;
  }
}
