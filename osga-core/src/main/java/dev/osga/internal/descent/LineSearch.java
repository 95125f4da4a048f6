package dev.osga.internal.descent;

import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Geometry;
import dev.osga.internal.geometry.Sample;
import dev.osga.internal.problem.ProblemView;
import java.util.Arrays;

/**
 * Finds a weak Wolfe point on a path (Lewis and Overton, Mathematical Programming 141, 2013). That
 * suits kinks as well as smooth functions, and the trial lengths change by growing factors, so a
 * first guess that is off by 1e20 costs a few evaluations.
 */
final class LineSearch {
  /** Enough to grow or shrink across the whole range of lengths and then close a bracket. */
  private static final int MAX_TRIALS = 40;

  /** Wolfe's conditions, at their usual values for quasi-Newton steps and for precise ones. */
  private static final double SUFFICIENT_DECREASE = 1e-4;

  private static final double FLATTENING = 0.9;
  private static final double PRECISE_FLATTENING = 0.25;

  /** Trials after which a step that descends is taken as it is: for precision, and round a bend. */
  private static final int TRIALS_FOR_PRECISION = 8;

  private static final int TRIALS_ROUND_A_BEND = 12;

  /** A bent path has come to a stop if a longer step predicts under this many times the gain. */
  private static final double BLOCKED = 1.01;

  /** The range of lengths, within which steps neither underflow nor overflow. */
  private static final double SHORTEST = 1e-80;

  private static final double LONGEST = 1e150;

  /** The factor between trial lengths starts at the first and grows up to the second. */
  private static final double FIRST_FACTOR = 4;

  private static final double LARGEST_FACTOR = 1e12;

  /** The range of shares of the failed length that a model may propose. */
  private static final double LEAST_CUT = 0.9;

  private static final double DEEPEST_CUT = 1e-25;

  /** A bracket wider than this factor is halved in the exponent; one this narrow is closed. */
  private static final double WIDE = 100;

  private static final double NARROW = 1e-9;

  /** The share of the bracket that a trial keeps from its ends, so that it shrinks. */
  private static final double MARGIN = 0.05;

  /** Tangents that cross this near the middle do so by rounding, on a parabola. */
  private static final double PARABOLIC = 1e-3;

  /** A relative gain so far below rounding that the slopes which predict it are noise as well. */
  private static final double FUTILE = 1e-28;

  /** A parabola is believed up to this many times the length at which it was measured. */
  private static final double MOST_TRUST = 300;

  /** A step of this share of the point is no mere polish of its last digits. */
  private static final double LONG_STEP = 1e-2;

  final Chord chord;

  /** The accepted step length. */
  double length;

  private final ProblemView problem;
  private final Geometry geometry;

  // The bracket, with the merit's change and its slope per unit of t at both ends.
  private double low;
  private double changeAtLow;
  private double slopeAtLow;
  private double high;
  private double changeAtHigh;
  private double slopeAtHigh;
  private double factor;
  private double slopeAtStart;
  private long searches;

  LineSearch(ProblemView problem) {
    this.problem = problem;
    geometry = problem.geometry();
    chord = new Chord(geometry);
  }

  /** Leaves the accepted point in {@code trial}, or returns false if there is none. */
  boolean search(Sample from, Path path, Sample trial) {
    searches++;
    low = 0;
    changeAtLow = 0;
    high = Double.POSITIVE_INFINITY;
    factor = FIRST_FACTOR;
    double flattening = path.wantsPrecision ? PRECISE_FLATTENING : FLATTENING;
    double fallback = 0;
    double changeAtFallback = 0;
    double predictedAtLow = 0;
    double lastOnLine = Double.NaN;
    boolean marked = problem.oracle().wasLast(from);
    if (marked) {
      problem.surrogate().markOrigin();
    }

    double t = 1;
    for (int count = 0;
        count < MAX_TRIALS && t > SHORTEST && t < LONGEST && !isClosed();
        count++, t = next(t)) {
      boolean straight = path.pointAt(from.x, t, trial.x);
      if (Arrays.equals(from.x, trial.x)) {
        setLow(t, 0, Double.NaN);
        continue;
      }
      if (runsAlongALevel(from, trial.x)) {
        break;
      }
      // Far extrapolation would magnify the rounding of the surrogate's stored products.
      double ratio =
          marked && straight && t <= FIRST_FACTOR * lastOnLine ? t / lastOnLine : Double.NaN;
      problem.oracle().sampleOnLine(trial, ratio);
      boolean finite = trial.value < Double.POSITIVE_INFINITY;
      lastOnLine = straight && finite ? t : Double.NaN;
      if (!finite) {
        setHigh(t, Double.NaN, Double.NaN);
        continue;
      }
      measure(from, trial);

      length = t;
      if (isLostInRounding(from)) {
        if (high < Double.POSITIVE_INFINITY) {
          // Having backed off this far, the search has failed.
          break;
        }
        return true;
      }
      if (high < Double.POSITIVE_INFINITY
          && Math.abs(chord.predicted) < FUTILE * Math.abs(from.merit)) {
        break;
      }
      if (low == 0) {
        slopeAtLow = chord.predicted / t;
      }
      slopeAtStart = chord.predicted / t;
      if (!(chord.predicted < 0 && chord.change <= SUFFICIENT_DECREASE * chord.predicted)
          || (path.wantsPrecision && chord.change > changeAtLow)) {
        setHigh(t, chord.change, chord.slopeAtEnd / t);
        continue;
      }
      if (chord.change < changeAtFallback) {
        fallback = t;
        changeAtFallback = chord.change;
      }
      if (chord.slopeAtEnd < flattening * chord.predicted) {
        boolean blocked = !straight && chord.predicted > BLOCKED * predictedAtLow;
        if (blocked
            || (count >= TRIALS_ROUND_A_BEND && high < Double.POSITIVE_INFINITY && !straight)) {
          return true;
        }
        predictedAtLow = chord.predicted;
        setLow(t, chord.change, chord.slopeAtEnd / t);
      } else if (path.wantsPrecision
          && count < TRIALS_FOR_PRECISION
          && chord.slopeAtEnd > -flattening * chord.predicted) {
        setHigh(t, chord.change, chord.slopeAtEnd / t);
      } else {
        return true;
      }
    }
    if (fallback == 0) {
      return false;
    }
    length = fallback;
    path.pointAt(from.x, fallback, trial.x);
    problem.oracle().sample(trial);
    chord.measure(from, trial);
    return trial.value < Double.POSITIVE_INFINITY;
  }

  private void measure(Sample from, Sample trial) {
    chord.measure(from, trial);
    problem.convexity().requireBoth(from, trial, chord.bodySlopeAtStart, chord.bodySlopeAtEnd);
  }

  /** Projections round across the face, where the slope is large, and so blur tiny changes. */
  private boolean isLostInRounding(Sample from) {
    if (geometry.isSeparable()) {
      return false;
    }
    double noise = Vectors.FEW_ROUNDINGS * (Vectors.absDot(from.slope, from.x) + from.kinks);
    return Math.abs(chord.predicted) <= noise && Math.abs(chord.slopeAtEnd) <= noise;
  }

  /** By convexity such a step gains nothing, but the rounding of a far point could feign a gain. */
  private boolean runsAlongALevel(Sample from, double[] to) {
    return !geometry.isBox()
        && Vectors.distance(to, from.x) > LONG_STEP * Vectors.norm(from.x)
        && Math.abs(
                Vectors.dotFrom(from.slope, to, from.x) + Chord.kinkChange(geometry, from.x, to))
            < Geometry.LEVEL * Vectors.absDot(from.slope, to);
  }

  private void setLow(double t, double change, double slope) {
    low = t;
    changeAtLow = change;
    slopeAtLow = slope;
  }

  private void setHigh(double t, double change, double slope) {
    high = t;
    changeAtHigh = change;
    slopeAtHigh = slope;
  }

  private boolean isClosed() {
    return low >= high * (Double.isNaN(slopeAtLow) ? 0.5 : 1 - NARROW);
  }

  private double next(double t) {
    if (high == Double.POSITIVE_INFINITY) {
      double grown = t * growFactor();
      // The run's first length is a mere guess, and a parabola tells better how short it fell.
      double bottom =
          searches == 1 && low == t ? t * slopeAtStart / (slopeAtStart - slopeAtLow) : 0;
      return bottom > grown && bottom < MOST_TRUST * t ? bottom : grown;
    }
    if (low == 0) {
      double modelled = interpolate();
      double guess = modelled > 0 ? Math.min(modelled, LEAST_CUT * high) : high / FIRST_FACTOR;
      // The first cut trusts the model; if that was not enough, the function is not like it.
      double limit = factor > FIRST_FACTOR || !(modelled > 0) ? FIRST_FACTOR * high / factor : high;
      growFactor();
      return Math.max(Math.min(guess, limit), DEEPEST_CUT * high);
    }
    if (high > WIDE * low) {
      return Math.sqrt(low) * Math.sqrt(high);
    }
    double guess = interpolate();
    double margin = MARGIN * (high - low);
    return Double.isNaN(guess)
        ? 0.5 * (low + high)
        : Math.max(low + margin, Math.min(high - margin, guess));
  }

  private double growFactor() {
    double current = factor;
    factor = Math.min(LARGEST_FACTOR, factor * Math.sqrt(factor));
    return current;
  }

  /** Returns the minimiser of a model of the bracket, or NaN if it has none. */
  private double interpolate() {
    double width = high - low;
    double meanSlope = (changeAtHigh - changeAtLow) / width;
    if (!(slopeAtLow < 0 && slopeAtHigh > 0)) {
      return Double.NaN;
    }
    // Where the tangents cross, as a share of the width: 1/2 on a parabola.
    double crossing = (slopeAtHigh - meanSlope) / (slopeAtHigh - slopeAtLow);
    double level = -slopeAtLow / (slopeAtHigh - slopeAtLow);
    // The slope is taken to be constant from one end, then linear to the other.
    double share =
        crossing <= 0.5 ? 2 * crossing * level : (2 * crossing - 1) + (2 - 2 * crossing) * level;
    boolean nearParabola = crossing > 0.5 && crossing < 0.5 + PARABOLIC;
    return low + width * (nearParabola ? level : share);
  }
}
