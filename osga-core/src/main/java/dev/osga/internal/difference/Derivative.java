package dev.osga.internal.difference;

import static dev.osga.internal.Vectors.EPSILON;

import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The derivative of a function of one variable between bounds: the slope at x of the parabola
 * through x and two neighbours, which lie on either side if there is room, and else on one.
 *
 * <p>With a step h the error is about {@code eps |f| / h} from rounding plus {@code h^2 |f'''|}
 * from truncation. The textbook step suits a variable of order 1. For other units it is rescaled
 * until the second difference stands clear of the rounding of f and yet is small beside f, much as
 * in Gill, Murray, Saunders and Wright, Computing forward-difference intervals for numerical
 * optimization (1983). Among shortened steps the one is taken whose slope differs least from the
 * next, which also serves near a value of 0, where that test says nothing.
 */
final class Derivative {
  /** The cube root of the precision balances the two errors. */
  private static final double FIRST_STEP = Math.cbrt(EPSILON);

  /** One rescaling changes the second difference by the square of this. */
  private static final double RESCALING = 64;

  /** A second difference below this share of |f| has under four digits. */
  private static final double FAINT_BEND = 0x1p-39;

  /** Above this share the step may be too long. One rescaling cannot leap both limits. */
  private static final double STRONG_BEND = 2 * RESCALING * RESCALING * FAINT_BEND;

  /** A first difference above this share of |f| has seven digits, whatever the curvature. */
  private static final double CLEAR_CHANGE = 1e-9;

  /** Two estimates that agree to this share need no third. */
  private static final double AGREEMENT = 1e-7;

  /** Enough for units of 1e20, and soon over for a variable that f ignores. */
  private static final int MAX_LENGTHENINGS = 9;

  /** Enough for units of 1e-40. */
  private static final int MAX_SHORTENINGS = 24;

  /** The points of a parabola are distinct if they are this many spacings of doubles apart. */
  private static final double LEAST_ULPS = 4;

  /**
   * What one step shows.
   *
   * @param bend the size of the second difference
   * @param change the larger size of the two first differences
   * @param falls whether f is clearly lower at a neighbour, so that x is in no flat stretch
   */
  private record Parabola(
      double step, double slope, double bend, double change, boolean central, boolean falls) {}

  private final DoubleUnaryOperator function;
  private final double x;
  private final double value;
  private final double lower;
  private final double upper;

  Derivative(DoubleUnaryOperator function, double x, double value, double lower, double upper) {
    this.function = function;
    this.x = x;
    this.value = value;
    this.lower = lower;
    this.upper = upper;
  }

  /** Returns 0 if the bounds fix x, and NaN if f is finite at no point beside x. */
  double find() {
    double step = Math.min(FIRST_STEP * Math.max(Math.abs(x), 1), longestStep());
    if (!isResolved(step)) {
      return 0;
    }
    for (int count = 0; count < MAX_SHORTENINGS && isResolved(step); count++) {
      Parabola first = fit(step);
      if (first != null) {
        return isTooLong(first) ? shorten(first) : lengthen(first);
      }
      step /= RESCALING;
    }
    return Double.NaN;
  }

  private double lengthen(Parabola first) {
    Parabola best = first;
    for (int count = 0; count < MAX_LENGTHENINGS && isTooShort(best); count++) {
      double step = RESCALING * best.step();
      Parabola longer = step <= longestStep() ? fit(step) : null;
      // A sudden bend is the far side of a flat stretch, and says nothing about x.
      if (longer == null || (isTooLong(longer) && !longer.falls())) {
        break;
      }
      best = longer;
    }
    return best.slope();
  }

  private double shorten(Parabola first) {
    double bestSlope = first.slope();
    double leastError = Double.POSITIVE_INFINITY;
    Parabola coarse = first;
    for (int count = 0; count < MAX_SHORTENINGS; count++) {
      double step = coarse.step() / RESCALING;
      Parabola fine = isResolved(step) ? fit(step) : null;
      if (fine == null) {
        break;
      }
      if (fine.change() == 0 && !coarse.falls()) {
        return 0;
      }
      double error = error(coarse, fine);
      if (error < leastError) {
        bestSlope = coarse.slope();
        leastError = error;
      }
      if (!isTooLong(coarse) || isNoise(coarse, fine) || isNegligible(error, coarse)) {
        break;
      }
      coarse = fine;
    }
    return bestSlope;
  }

  /** Estimates the error in the coarse slope. */
  private double error(Parabola coarse, Parabola fine) {
    double error = Math.abs(coarse.slope() - fine.slope()) + rounding(coarse) / coarse.step();
    double expectedBend = coarse.bend() / RESCALING / RESCALING;
    boolean parabolic =
        expectedBend > rounding(fine) && Math.abs(fine.bend() - expectedBend) < expectedBend / 2;
    if (parabolic || !isTooLong(coarse)) {
      return error;
    }
    // Steps far too long may agree on an asymptote. By convexity the true slope still lies between
    // the quotients on either side, if there are two.
    return coarse.central() ? error + coarse.bend() / coarse.step() : Double.POSITIVE_INFINITY;
  }

  /** An error e in the slope costs about {@code e^2 / f''} in the value. */
  private boolean isNegligible(double error, Parabola parabola) {
    double telling = Math.sqrt(Math.abs(value)) * Math.sqrt(parabola.bend()) / parabola.step();
    return error <= AGREEMENT * Math.max(Math.abs(parabola.slope()), telling);
  }

  /** The central bend of a convex function falls at least in proportion to the step. */
  private static boolean isNoise(Parabola coarse, Parabola fine) {
    return fine.change() == 0 || (coarse.central() && fine.bend() > 2 * coarse.bend() / RESCALING);
  }

  /** Returns null if f is not finite on either side. */
  private @Nullable Parabola fit(double step) {
    double ahead = riseAt(x + step);
    double behind = riseAt(x - step);
    if (Double.isFinite(ahead) && Double.isFinite(behind)) {
      return through(step, x + step, ahead, x - step, behind);
    }
    if (Double.isFinite(ahead)) {
      return through(step, x + step, ahead, x + 2 * step, riseAt(x + 2 * step));
    }
    return Double.isFinite(behind)
        ? through(step, x - step, behind, x - 2 * step, riseAt(x - 2 * step))
        : null;
  }

  private double riseAt(double point) {
    return point >= lower && point <= upper ? function.applyAsDouble(point) - value : Double.NaN;
  }

  private @Nullable Parabola through(double step, double a, double riseA, double b, double riseB) {
    // The offsets are those of the rounded points, in steps.
    double s = (a - x) / step;
    double t = (b - x) / step;
    double curvature = (riseB / t - riseA / s) / (t - s);
    double slope = (riseA / s - curvature * s) / step;
    double change = Math.max(Math.abs(riseA), Math.abs(riseB));
    boolean falls = Math.min(riseA, riseB) < -change / 2;
    return Double.isFinite(slope)
        ? new Parabola(step, slope, 2 * Math.abs(curvature), change, s * t < 0, falls)
        : null;
  }

  private boolean isTooLong(Parabola parabola) {
    return parabola.bend() + rounding(parabola) > STRONG_BEND * Math.abs(value);
  }

  private boolean isTooShort(Parabola parabola) {
    return parabola.bend() < FAINT_BEND * Math.abs(value)
        && parabola.change() < CLEAR_CHANGE * Math.abs(value);
  }

  /** Returns the error that rounding f leaves in a difference. */
  private double rounding(Parabola parabola) {
    return EPSILON * (Math.abs(value) + parabola.change());
  }

  private boolean isResolved(double step) {
    return step >= LEAST_ULPS * Math.ulp(x);
  }

  /** Two of these fit on one side, with room for rounding. */
  private double longestStep() {
    return Math.max(upper - x, x - lower) / 4;
  }
}
