package dev.osga.prox.monotone;

import dev.osga.spi.Face;
import dev.osga.spi.Region;
import dev.osga.spi.VectorMath;
import dev.osga.spi.WeightedProjection;
import java.util.Arrays;

/** Monotone sequences between bounds that are monotone themselves. */
final class MonotoneRegion extends Region {
  /** The share of its terms' sizes by which a minimum is lowered, since they may cancel. */
  private static final double ROUNDING = 0x1p-48;

  private final boolean rising;
  private final double[] floors;
  private final double[] caps;
  private final Pools pools;

  MonotoneRegion(boolean rising, double[] floors, double[] caps) {
    super(floors.length);
    this.rising = rising;
    this.floors = floors;
    this.caps = caps;
    pools = new Pools(rising, floors, caps);
  }

  @Override
  public void project(double[] x) {
    double weight = safeWeight(x);
    pools.startAt(0);
    for (double entry : x) {
      pools.addSquare(entry, weight);
    }
    writePools(x);
  }

  @Override
  public WeightedProjection weightedProjection() {
    return (x, scales) -> {
      double weight = safeWeight(x);
      double least = scales[0];
      for (double scale : scales) {
        least = Math.min(least, scale);
      }
      pools.startAt(0);
      for (int i = 0; i < x.length; i++) {
        pools.addSquare(x[i], least / scales[i] * weight);
      }
      writePools(x);
    };
  }

  /** Returns a weight up to which no pool's moment overflows. */
  private static double safeWeight(double[] x) {
    return Double.isFinite(VectorMath.dot(x, x)) ? 1 : 0.5 / x.length;
  }

  private void writePools(double[] x) {
    for (int pool = 0; pool < pools.count(); pool++) {
      Arrays.fill(x, pools.start(pool), pools.end(pool), pools.value(pool));
    }
  }

  @Override
  public boolean contains(double[] x) {
    for (int i = 0; i < x.length; i++) {
      boolean ordered = i == 0 || (rising ? x[i - 1] <= x[i] : x[i - 1] >= x[i]);
      if (!(ordered && Double.isFinite(x[i]) && floors[i] <= x[i] && x[i] <= caps[i])) {
        return false;
      }
    }
    return true;
  }

  @Override
  public double lower(int i) {
    return floors[i];
  }

  @Override
  public double upper(int i) {
    return caps[i];
  }

  @Override
  public double linearMinimum(double[] h, double[] origin) {
    pools.startAt(0);
    for (double slope : h) {
      pools.addLinear(slope);
    }
    double minimum = 0;
    for (int pool = 0; pool < pools.count(); pool++) {
      // The pool first gathers at one level, and then moves as a whole.
      double level = origin[pools.start(pool)];
      double slope = 0;
      for (int i = pools.start(pool); i < pools.end(pool); i++) {
        double change = h[i] * (level - origin[i]);
        minimum += change - ROUNDING * Math.abs(change);
        slope += h[i];
      }
      double move = pools.value(pool) - level;
      if (slope != 0 && Double.isInfinite(move)) {
        return Double.NEGATIVE_INFINITY;
      }
      double change = slope == 0 ? 0 : slope * move;
      minimum += change - ROUNDING * Math.abs(change);
    }
    return minimum;
  }

  @Override
  public Face face() {
    return new MonotoneFace(this, rising);
  }
}
