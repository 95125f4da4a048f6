package dev.osga.models.fitting.path;

/** Predicts each solution of a path from the line through the last two. */
public final class Secant {
  /** The line is trusted only while a step keeps this share of the penalty. */
  private static final double LEAST_RATIO = 0.7;

  private double[] before = {};
  private double penaltyBefore = Double.NaN;
  private double lastPenalty = Double.NaN;

  /** Returns a start for the penalty of this size, given the solution for the last one. */
  public double[] predict(double[] last, double penalty) {
    double share = Math.min(1, (penalty - lastPenalty) / (lastPenalty - penaltyBefore));
    double[] x = last.clone();
    if (share > 0
        && penalty < lastPenalty
        && lastPenalty < penaltyBefore
        && penalty >= LEAST_RATIO * lastPenalty) {
      for (int j = 0; j < x.length; j++) {
        double onward = last[j] + share * (last[j] - before[j]);
        // A coefficient stops at 0, where an l1 penalty is likely to hold it.
        x[j] = onward * last[j] > 0 ? onward : 0;
      }
    }
    before = last;
    penaltyBefore = lastPenalty;
    lastPenalty = penalty;
    return x;
  }
}
