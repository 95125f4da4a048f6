package dev.osga.models.fitting.shortcuts;

import dev.osga.models.fitting.problem.LinearProblem;
import dev.osga.models.fitting.rows.GradientPass;
import dev.osga.models.fitting.rows.HessianPass;
import dev.osga.models.fitting.rows.LocalShards;
import dev.osga.models.fitting.rows.Pass;
import dev.osga.models.fitting.rows.Point;
import dev.osga.models.fitting.rows.RowFormat;
import dev.osga.models.fitting.rows.Shards;
import org.jspecify.annotations.Nullable;

/**
 * Rows under a piecewise linear loss, most of which are skipped once the fit has nearly settled.
 * Each recentring may draw up a {@link WorkingSet}, which answers exactly for points near it and is
 * screened in its turn. Any other point falls back on all the rows. Merging the far rows is the
 * idea of Portnoy and Koenker (Statistical Science 12, 1997), here with a bound in place of their
 * check.
 */
public final class ScreenedShards implements Shards {
  /** With fewer rows for each unknown there is too little to skip. */
  private static final int LEAST_ROWS_PER_UNKNOWN = 64;

  /** In more dimensions a step's length says too little of how far it moves one score. */
  private static final int MAX_COLUMNS = 256;

  private final LocalShards all;
  private final ScoreBound bound;
  private @Nullable WorkingSet working;
  private @Nullable Point lastCenter;
  private @Nullable Point lastPoint;

  /** The last move before the first recentring, from which the travel is guessed then. */
  private double lastStep;

  ScreenedShards(LocalShards all, ScoreBound bound, @Nullable Point lastCenter) {
    this.all = all;
    this.bound = bound;
    this.lastCenter = lastCenter;
  }

  /** Returns the shards, screened if that can pay. */
  public static Shards over(LinearProblem problem, Shards shards) {
    return shards instanceof LocalShards local
            && local.isWhole()
            && problem.format.loss().hasOneKink()
            && problem.denseRows() != null
            && problem.format.columns() <= MAX_COLUMNS
        ? new ScreenedShards(local, new ScoreBound(problem), null)
        : shards;
  }

  @Override
  public double[] reduce(Pass pass) {
    if (pass instanceof GradientPass evaluation) {
      return evaluation.movesMultipliers() && evaluation.smoothing() != null
          ? recenter(evaluation)
          : evaluate(evaluation);
    }
    if (pass instanceof HessianPass curvature
        && working != null
        && working.covers(curvature.point(), 0)) {
      return working.rows.reduce(pass);
    }
    return whole().reduce(pass);
  }

  @Override
  public Shards fresh() {
    return new ScreenedShards(all.fresh(), bound, null);
  }

  /** Returns all the rows, with their multipliers up to date. */
  LocalShards whole() {
    if (working != null) {
      working.returnMultipliers(all);
    }
    return all;
  }

  private double[] evaluate(GradientPass pass) {
    if (lastCenter == null) {
      lastStep = lastPoint == null ? 0 : bound.distance(pass.point(), lastPoint);
      lastPoint = pass.point().copy();
    }
    if (working != null && working.covers(pass.point(), 0)) {
      return working.evaluate(pass);
    }
    double[] sums = whole().reduce(pass);
    working = pass.movesMultipliers() ? null : working;
    return sums;
  }

  private double[] recenter(GradientPass pass) {
    Point center = pass.point().copy();
    // Each round of the method of multipliers tends to travel less than the one before.
    double travel = lastCenter == null ? 2 * lastStep : bound.distance(center, lastCenter);
    lastCenter = center;
    if (working != null && !working.covers(center, travel / 2)) {
      working.returnMultipliers(all);
      working = null;
    }
    RowFormat format = pass.format();
    boolean tall = all.rows() >= LEAST_ROWS_PER_UNKNOWN * (format.columns() + 1);
    if (working != null || !(travel > 0 && tall)) {
      return evaluate(pass);
    }
    // Moving the multipliers reads no features, and a new set then spares the evaluation most.
    all.reduce(new GradientPass(format, center, pass.previous(), null, false));
    working = WorkingSet.about(all, format, center, travel, bound);
    return evaluate(new GradientPass(format, center, null, pass.smoothing(), pass.withGradient()));
  }
}
