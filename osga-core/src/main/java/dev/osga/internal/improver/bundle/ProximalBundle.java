package dev.osga.internal.improver.bundle;

import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Sample;
import dev.osga.internal.geometry.Scaling;
import dev.osga.internal.improver.Host;
import dev.osga.internal.improver.Stepper;
import dev.osga.internal.problem.Best;
import dev.osga.internal.problem.ProblemView;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The proximal bundle method (Kiwiel, Mathematical Programming 46, 1990). It models f by the
 * largest of its cuts, and looks where that model plus {@code |z - centre|^2 / (2 t)} is least. A
 * point that is no worse becomes the centre, and any other improves the model. The multipliers
 * blend the cuts into a flat one, which no single cut at a kink is.
 *
 * <p>While the model predicts poorly, f is evaluated only part of the way to its minimiser. That is
 * in-out separation (Ben-Ameur and Neto, Networks 49, 2007): either the point gains its share, or
 * its cut removes the minimiser too and says more about the centre.
 */
public final class ProximalBundle implements Stepper {
  /** As a share of the reach. Anything from 0.1 to 1 does about as well. */
  private static final double FIRST_STEP = 0.3;

  /**
   * After a related run, the reach is at most so many times its travel. Near a minimum a blend is
   * far flatter than the one cut that sets t. Anything from 10 to 100 does about as well.
   */
  private static final double TRAVELS_IN_REACH = 30;

  /** The share of the way for in-out steps. On Lagrangian duals it saves a fifth of the calls. */
  private static final double IN_OUT = 0.3;

  /**
   * A long last step may overflow, which gives no cut. A far shorter one still tries the answer.
   */
  private static final double AFTER_OVERFLOW = 0.01;

  /** No step aims at a fall below this share of the tolerance; t is lengthened instead. */
  private static final double LEAST_AIM = 0.3;

  private static final double LENGTHENING = 4;

  /** With a step this many reaches long for one cut, a blend of cuts has no digit left. */
  private static final double LONGEST_STEP = 1e16;

  /** Rounding makes a value that is the same as the centre's differ by this share of the aim. */
  private static final double TIE = 1e-9;

  /** Blends that cannot end the run are weighed this seldom, to keep the bound up to date. */
  private static final int STEPS_BETWEEN_WEIGHINGS = 20;

  /**
   * Null steps raise the program's optimum. After so many that fail to, rounding has taken over.
   */
  private static final int MOST_FUTILE_STEPS = 10;

  private static final double NOTICEABLE_RISE = 1e-6;

  /** Steps that predict fewer tolerances than this end at points that meet the constraints. */
  private static final double ENDGAME = 1;

  /** A gain of others by this share of the tolerance is worth another try after a rest. */
  private static final double NEWS = 0.1;

  /** How far the minimiser lay from the start, as it may again in the next round of multipliers. */
  private record Travel(double distance) {}

  private final Host host;
  private final ProblemView problem;
  private final Scaling scaling;
  private final Best best;
  private final Bundle bundle;
  private final Sample center;
  private final OuterApproximation domain;
  private final ProximityControl control = new ProximityControl();
  private final Sample trial;

  private @Nullable HiddenWall wall;
  private @Nullable Sample blend;
  private double knownBest = Double.POSITIVE_INFINITY;
  private int scalingVersion;
  private boolean resting;
  private long steps;
  private double predicted;
  private double share = 1;

  // Since the centre or t last changed.
  private double highestOptimum = Double.NEGATIVE_INFINITY;
  private int futileSteps;

  // Since the value last fell: how often t was shortened only to be lengthened again.
  private double valueAtNews = Double.POSITIVE_INFINITY;
  private double longestT;
  private int reversals;

  public ProximalBundle(Host host) {
    this(host, null, List.of());
  }

  /**
   * Keeps to the constraints, and begins with the cuts of some samples; the first is the centre.
   */
  public ProximalBundle(Host host, @Nullable SeparationOracle constraints, List<Sample> known) {
    this.host = host;
    problem = host.problem();
    scaling = host.scaling();
    best = problem.best();
    bundle = new Bundle(problem, scaling, constraints);
    center = bundle.center;
    domain = new OuterApproximation(problem.geometry(), scaling, bundle, constraints);
    trial = new Sample(problem.dimension());
    scalingVersion = scaling.version();
    if (!known.isEmpty()) {
      centerOn(known.get(0));
      known.forEach(bundle::add);
      knownBest = best.value;
    }
  }

  /** Returns how many cuts and half-spaces a bundle can hold. */
  public static int capacity(int dimension) {
    return Bundle.capacity(dimension);
  }

  @Override
  public boolean isReady() {
    return !resting
        || best.value < knownBest - NEWS * problem.allowedGap()
        || scalingVersion != scaling.version();
  }

  @Override
  public double expectedGain() {
    return resting ? 0 : predicted;
  }

  @Override
  public double work() {
    return bundle.work();
  }

  @Override
  public @Nullable Sample cut() {
    return blend;
  }

  @Override
  public @Nullable Object lesson() {
    return scaling.version() == 0 && best.fall() > 0
        ? new Travel(scaling.distance(best.x, best.start))
        : null;
  }

  @Override
  public void observe(Sample sample) {
    // The model is not worth its upkeep for the poor points of a long move elsewhere.
    if (sample != trial && control.t > 0 && sample.value <= best.value + predicted) {
      if (sample.value < center.value && sample.standing.violation() == 0) {
        centerOn(sample);
      }
      bundle.add(sample);
    }
  }

  @Override
  public void step() {
    if (wall != null && wall.isFindingNormal()) {
      wall.findNormal();
      return;
    }
    resting = !catchUp() || !advance();
    if (best.value < valueAtNews - NEWS * problem.allowedGap()) {
      valueAtNews = best.value;
      longestT = 0;
      reversals = 0;
    }
    knownBest = best.value;
  }

  /** Follows what has happened since the last step, and returns whether there is a centre. */
  private boolean catchUp() {
    if (best.value < knownBest && best.value < center.pricedValue()) {
      Vectors.copy(best.x, trial.x);
      problem.oracle().sampleExactly(trial);
      if (trial.pricedValue() < center.pricedValue()) {
        centerOn(trial);
        bundle.add(trial);
      }
    }
    if (scalingVersion != scaling.version()) {
      scalingVersion = scaling.version();
      bundle.rescale();
      control.t = 0;
    }
    if (control.t == 0 && bundle.steepness() > 0) {
      double length =
          scaling.version() == 0 && host.recall() instanceof Travel last
              ? Math.min(TRAVELS_IN_REACH * last.distance, reach())
              : reach();
      control.t = FIRST_STEP * length / bundle.steepness();
    }
    return control.t > 0;
  }

  private double reach() {
    double reach = Math.max(scaling.norm(center.x), scaling.distance(center.x, best.start));
    return reach > 0 ? reach : 1;
  }

  /** Evaluates the next point, or returns false if the model has none worth evaluating. */
  private boolean advance() {
    double size = Math.abs(center.value) + Vectors.absDot(center.slope, center.x);
    double leastAim = Math.max(LEAST_AIM * problem.allowedGap(), 4 * Vectors.EPSILON * size);
    double mustHold = Math.max(leastAim, ENDGAME * problem.allowedGap());
    // Only a feasible point can be the answer, however little the step to it gains.
    leastAim = lagsBehindCenter(leastAim) ? Double.NEGATIVE_INFINITY : leastAim;
    double t = control.t;
    predicted = domain.propose(t, trial.x, leastAim, mustHold);
    // A fall too small to matter may only mean that the step is too short to show a larger one.
    while (predicted <= leastAim && isWorthLengthening(t)) {
      t *= LENGTHENING;
      predicted = domain.propose(t, trial.x, leastAim, mustHold);
    }
    if (!Double.isFinite(predicted) || !Vectors.isFinite(trial.x)) {
      return false;
    }
    if (predicted <= leastAim || isFutile(t)) {
      host.weigh(center);
      blend = host.weigh(bundle.aggregate(trial.x, predicted, t));
      host.rest();
      return false;
    }
    if (predicted <= problem.allowedGap()
        || best.isNegligible()
        || ++steps % STEPS_BETWEEN_WEIGHINGS == 0) {
      blend = host.weigh(bundle.aggregate(trial.x, predicted, t));
    }

    control.t = t;
    share = predicted <= mustHold && !center.standing.holds() ? 1 : share;
    tryPoint();
    return true;
  }

  private boolean lagsBehindCenter(double amount) {
    return !center.standing.holds()
        && (!best.isFeasible() || best.value > center.pricedValue() + amount);
  }

  private boolean isWorthLengthening(double t) {

    // The step over t is the slope of the blend, which may be all rounding by now.
    double step = Math.sqrt(2 * t * bundle.proximalTerm(t));
    return step > t * bundle.slopeRounding() && t * bundle.steepness() < LONGEST_STEP * reach();
  }

  private boolean isFutile(double t) {
    double optimum = bundle.proximalTerm(t) - predicted;
    if (t != control.t || optimum > highestOptimum * (1 - NOTICEABLE_RISE)) {
      highestOptimum = optimum;
      futileSteps = 0;
    }
    reversals += t > control.t && control.t < longestT ? 1 : 0;
    longestT = Math.max(longestT, t);
    return ++futileSteps > MOST_FUTILE_STEPS || reversals > MOST_FUTILE_STEPS;
  }

  private void tryPoint() {
    if (share < 1) {
      Vectors.blend(center.x, share, trial.x, trial.x);
      problem.geometry().keepInside(trial.x);
    }
    problem.oracle().sampleExactly(trial);
    if (trial.value == Double.POSITIVE_INFINITY && meetsWall()) {
      wall = wall != null ? wall : new HiddenWall(problem, bundle);
      wall.pullBack(
          trial.x,
          OuterApproximation.NEARLY_INSIDE * share * predicted / Vectors.norm(center.slope));
      problem.oracle().sampleExactly(trial);
    }
    double gain = center.pricedValue() - trial.pricedValue();
    double error = Double.isFinite(trial.value) ? bundle.add(trial) : Double.POSITIVE_INFINITY;
    double t = control.t;
    control.observe(center.pricedValue(), trial.pricedValue(), predicted, error);
    if (!Double.isFinite(error) && wall == null && predicted <= problem.allowedGap()) {
      share *= AFTER_OVERFLOW;
    } else {
      share = gain > ProximityControl.WELL_PREDICTED * share * predicted ? 1 : IN_OUT;
    }
    // Moving on a tie lets a maximum of many terms be lowered one term at a time.
    if (gain > -TIE * predicted && Double.isFinite(error)) {
      centerOn(trial);
      if (gain > TIE * predicted) {
        host.weigh(center);
      }
    } else if (t != control.t) {
      highestOptimum = Double.NEGATIVE_INFINITY;
    }
  }

  /** Rays from the start stay in a box, but a projection on another domain would bend them. */
  private boolean meetsWall() {
    return problem.geometry().isBox() && problem.oracle().unusablePoints().formInfiniteWall();
  }

  private void centerOn(Sample sample) {
    bundle.centerOn(sample);
    highestOptimum = Double.NEGATIVE_INFINITY;
  }
}
