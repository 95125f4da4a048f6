package dev.osga.internal.descent;

import dev.osga.internal.problem.ProblemView;

/** Counts how often a descent has come to a stop since the best value last fell noticeably. */
public final class Setbacks {
  /** A fresh start may get past what stopped a descent, but seldom after so many have not. */
  private static final int MOST = 5;

  /** A noticeable fall, as a share of the tolerance and as a share of the value. */
  private static final double SHARE_OF_TOLERANCE = 0.01;

  private static final double SHARE_OF_VALUE = 1e-14;

  private final ProblemView problem;
  private int count;
  private double valueAtFirst = Double.POSITIVE_INFINITY;

  public Setbacks(ProblemView problem) {
    this.problem = problem;
  }

  /** Notes a setback and returns the count. */
  public int add() {
    double value = problem.best().value;
    double noticeable =
        SHARE_OF_TOLERANCE * problem.allowedGap() + SHARE_OF_VALUE * Math.abs(value);
    if (valueAtFirst - value > noticeable) {
      count = 0;
      valueAtFirst = value;
    }
    return ++count;
  }

  public void clear() {
    count = 0;
  }

  public boolean areTooMany() {
    return count >= MOST;
  }
}
