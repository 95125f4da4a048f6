package dev.osga.internal.problem;

import dev.osga.ObjectiveException;
import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Geometry;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Remembers the points at which the objective gave no finite value and slope. A formula may well
 * overflow to NaN far from any minimum, so NaN means step back for as long as that helps.
 */
public final class UnusablePoints {
  /** So many steps back, each a share of the last, would have come within rounding of the start. */
  private static final int MOST_NANS_IN_A_ROW = 100;

  /** A point this near to the best, as a share of its reach, shows a wall that holds the run up. */
  private static final double NEAR = 1e-6;

  private final Geometry geometry;
  private final Best best;
  private long nans;
  private int nansInARow;
  private boolean onBounds;

  /** The best value when a point near the best one was last unusable. */
  private double valueAtWall = Double.NaN;

  private boolean wallIsNaN;

  /** The first NaN since the best point last improved. */
  private @Nullable ObjectiveException firstNaN;

  private double valueAtFirstNaN = Double.NaN;

  public UnusablePoints(Geometry geometry, Best best) {
    this.geometry = geometry;
    this.best = best;
  }

  void noteUsable() {
    nansInARow = 0;
  }

  void noteInfinite(double[] x, double value) {
    note(x, value);
  }

  /** Throws the failure if there is nowhere to step back to, or stepping back has not helped. */
  void noteNaN(double[] x, double value, boolean atStart, Supplier<ObjectiveException> failure) {
    if (firstNaN == null || valueAtFirstNaN != best.value) {
      firstNaN = failure.get();
      valueAtFirstNaN = best.value;
    }
    nans++;
    if (atStart || ++nansInARow == MOST_NANS_IN_A_ROW) {
      throw firstNaN;
    }
    note(x, value);
  }

  private void note(double[] x, double value) {
    // Where only the slope fails, the point may have become the best one already.
    boolean hasValue = Double.isFinite(value);
    boolean onNewBound = false;
    for (int i = 0; i < x.length && !onNewBound; i++) {
      onNewBound =
          geometry.isAtBound(i, x[i]) && x[i] != best.start[i] && (hasValue || x[i] != best.x[i]);
    }
    onBounds |= onNewBound;
    if (!onNewBound && !hasValue && Vectors.distance(x, best.x) <= NEAR * best.reach()) {
      valueAtWall = best.value;
      wallIsNaN = Double.isNaN(value);
    }
  }

  /** Returns whether a point was unusable on a bound, as for an entropy or a logarithm. */
  public boolean lieOnBounds() {
    return onBounds;
  }

  /** Returns whether the value has been +Infinity right beside the best point of the time. */
  public boolean formInfiniteWall() {
    return !Double.isNaN(valueAtWall) && !wallIsNaN;
  }

  /** Throws if it is NaN that has brought a stalled run to its stop. */
  public void blameForStall(double gap) {
    if (firstNaN != null && (nansInARow > 0 || (wallIsNaN && valueAtWall - best.value <= gap))) {
      throw firstNaN;
    }
  }

  /** Returns how often the value or the slope was NaN. */
  public long nans() {
    return nans;
  }
}
