package dev.osga.models.fitting;

import org.jspecify.annotations.Nullable;

/**
 * Rows under a piecewise linear loss, most of which are skipped once the fit has nearly settled.
 * Each recentring may draw up a {@link WorkingSet}, which answers exactly for points near it and is
 * screened in its turn. Any other point falls back on all the rows.
 */
final class ScreenedShards implements Shards {
  /** With fewer rows for each unknown there is too little to skip. */
  private static final int LEAST_ROWS_PER_UNKNOWN = 64;

  /** In more dimensions a step's length says too little of how far it moves one score. */
  private static final int MAX_COLUMNS = 256;

  private final LocalShards all;
  private final Reach reach;
  private @Nullable WorkingSet working;
  private @Nullable Point lastCenter;
  private @Nullable Point lastPoint;

  /** The last move before the first recentring, from which the travel is guessed then. */
  private double lastStep;

  ScreenedShards(LocalShards all, Reach reach, @Nullable Point lastCenter) {
    this.all = all;
    this.reach = reach;
    this.lastCenter = lastCenter;
  }

  /** Returns the shards, screened if that can pay. */
  static Shards over(LinearProblem problem, Shards shards) {
    return shards instanceof LocalShards local
            && local.isWhole()
            && problem.frame.loss().hasOneKink()
            && problem.denseRows() != null
            && problem.frame.columns() <= MAX_COLUMNS
        ? new ScreenedShards(local, new Reach(problem), null)
        : shards;
  }

  @Override
  public double[] reduce(Pass pass) {
    if (pass instanceof Evaluation evaluation) {
      return evaluation.movesMultipliers() && evaluation.smoothing() != null
          ? recenter(evaluation)
          : evaluate(evaluation);
    }
    if (pass instanceof Curvature curvature
        && working != null
        && working.covers(curvature.point(), 0)) {
      return working.rows.reduce(pass);
    }
    return whole().reduce(pass);
  }

  @Override
  public Shards fresh() {
    return new ScreenedShards(all.fresh(), reach, null);
  }

  /** Returns all the rows, with their multipliers up to date. */
  LocalShards whole() {
    if (working != null) {
      working.returnMultipliers(all);
    }
    return all;
  }

  private double[] evaluate(Evaluation pass) {
    if (lastCenter == null) {
      lastStep = lastPoint == null ? 0 : reach.distance(pass.point(), lastPoint);
      lastPoint = pass.point().copy();
    }
    if (working != null && working.covers(pass.point(), 0)) {
      return working.evaluate(pass);
    }
    double[] sums = whole().reduce(pass);
    working = pass.movesMultipliers() ? null : working;
    return sums;
  }

  private double[] recenter(Evaluation pass) {
    Point center = pass.point().copy();
    // Each round of the method of multipliers tends to travel less than the one before.
    double travel = lastCenter == null ? 2 * lastStep : reach.distance(center, lastCenter);
    lastCenter = center;
    if (working != null && !working.covers(center, travel / 2)) {
      working.returnMultipliers(all);
      working = null;
    }
    Frame frame = pass.frame();
    boolean tall = all.rows() >= LEAST_ROWS_PER_UNKNOWN * (frame.columns() + 1);
    if (working != null || !(travel > 0 && tall)) {
      return evaluate(pass);
    }
    // Moving the multipliers reads no features, and a new set then spares the evaluation most.
    all.reduce(new Evaluation(frame, center, pass.previous(), null, false));
    working = WorkingSet.about(all, frame, center, travel, reach);
    return evaluate(new Evaluation(frame, center, null, pass.smoothing(), pass.withGradient()));
  }
}
