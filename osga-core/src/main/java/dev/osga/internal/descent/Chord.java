package dev.osga.internal.descent;

import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Geometry;
import dev.osga.internal.geometry.Sample;

/** How the merit behaves on the segment between two samples. Slopes are per whole segment. */
final class Chord {
  /** A slope that changed by less than this share of itself shows nothing but rounding. */
  private static final double LEAST_BEND = 0.01;

  /** The slopes of the body at the two ends. */
  double bodySlopeAtStart;

  double bodySlopeAtEnd;

  /** The change that the first sample predicts, which is at most the true one. */
  double predicted;

  /** The slope of the merit on arrival, which is at least the true change. */
  double slopeAtEnd;

  /** The change in the merit, from the slopes where rounding hides it in the values. */
  double change;

  /** The squared lengths of the step and of the change in slope. */
  double stepSquared;

  double slopeChangeSquared;

  private final Geometry geometry;

  Chord(Geometry geometry) {
    this.geometry = geometry;
  }

  void measure(Sample from, Sample to) {
    double atStart = 0;
    double atEnd = 0;
    double steps = 0;
    double slopes = 0;
    for (int i = 0; i < from.x.length; i++) {
      double step = to.x[i] - from.x[i];
      double slopeChange = to.slope[i] - from.slope[i];
      atStart += from.slope[i] * step;
      atEnd += to.slope[i] * step;
      steps += step * step;
      slopes += slopeChange * slopeChange;
    }
    bodySlopeAtStart = atStart;
    bodySlopeAtEnd = atEnd;
    stepSquared = steps;
    slopeChangeSquared = slopes;

    double kinkChange = geometry.hasKinks() ? kinkChange(geometry, from.x, to.x) : 0;
    predicted = atStart + kinkChange;
    slopeAtEnd = atEnd + (geometry.hasKinks() ? kinkSlopeAtEnd(from.x, to.x) : 0);
    change = to.merit - from.merit;
    // Convexity confines the change to an interval, so a change outside it is rounding.
    if (Math.abs(change) <= Vectors.FEW_ROUNDINGS * Math.abs(from.merit)
        || change < predicted
        || change > atEnd + kinkChange) {
      change = 0.5 * (atStart + atEnd) + kinkChange;
    }
  }

  /** Returns how far from the middle of the segment the slope changed, on average. */
  double skew() {
    double bend = bodySlopeAtEnd - bodySlopeAtStart;
    return bend > -LEAST_BEND * predicted ? Math.abs(change - predicted - bend / 2) / bend : 0;
  }

  /** Returns {@code kinks(b) - kinks(a)} without cancellation. */
  static double kinkChange(Geometry geometry, double[] a, double[] b) {
    double change = 0;
    int from = 0;
    for (int size : geometry.groupSizes) {
      double squares = 0;
      for (int i = from; i < from + size; i++) {
        squares += (b[i] - a[i]) * (b[i] + a[i]);
      }
      double norms = Vectors.norm(a, from, from + size) + Vectors.norm(b, from, from + size);
      change += norms > 0 ? geometry.groupWeight * squares / norms : 0;
      from += size;
    }
    double l1Change = 0;
    for (int i = from; i < geometry.penalized; i++) {
      l1Change += geometry.penaltyFactor(i) * (Math.abs(b[i]) - Math.abs(a[i]));
    }
    return change + geometry.l1Weight * l1Change;
  }

  private double kinkSlopeAtEnd(double[] a, double[] b) {
    double slope = 0;
    int from = 0;
    for (int size : geometry.groupSizes) {
      double norm = Vectors.norm(b, from, from + size);
      double along = 0;
      for (int i = from; i < from + size; i++) {
        along += b[i] * (b[i] - a[i]);
      }
      slope +=
          geometry.groupWeight * (norm > 0 ? along / norm : -Vectors.norm(a, from, from + size));
      from += size;
    }
    double l1Slope = 0;
    for (int i = from; i < geometry.penalized; i++) {
      double rise = b[i] > 0 ? b[i] - a[i] : b[i] < 0 ? a[i] - b[i] : -Math.abs(a[i]);
      l1Slope += geometry.penaltyFactor(i) * rise;
    }
    return slope + geometry.l1Weight * l1Slope;
  }
}
