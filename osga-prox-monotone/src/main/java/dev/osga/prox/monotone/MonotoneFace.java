package dev.osga.prox.monotone;

import dev.osga.spi.Face;
import dev.osga.spi.Region;
import java.util.Arrays;

/** A face of a monotone set: runs of equal coordinates that move as one, or rest on a bound. */
final class MonotoneFace implements Face {
  /** Neighbours this close, relative to their size, differ only by the rounding of two means. */
  private static final double TIE = 0x1p-48;

  private final Region region;
  private final double[] leastSpeed;
  private final double[] mostSpeed;
  private final Pools pools;

  /** At the first coordinate of each run: where the run ends, and whether it rests. */
  private final int[] ends;

  private final boolean[] resting;

  MonotoneFace(Region region, boolean rising) {
    this.region = region;
    leastSpeed = new double[region.dimension()];
    mostSpeed = new double[region.dimension()];
    pools = new Pools(rising, leastSpeed, mostSpeed);
    ends = new int[region.dimension()];
    resting = new boolean[region.dimension()];
  }

  @Override
  public boolean select(double[] x, double[] gradient) {
    // Project the descent direction on the cone of feasible directions, in which only ties are
    // ordered.
    boolean changed = false;
    pools.startAt(0);
    for (int i = 0; i < x.length; i++) {
      leastSpeed[i] = x[i] <= region.lower(i) ? 0 : Double.NEGATIVE_INFINITY;
      mostSpeed[i] = x[i] >= region.upper(i) ? 0 : Double.POSITIVE_INFINITY;
      pools.addSquare(-gradient[i], 1);
      if (i + 1 == x.length || Math.abs(x[i + 1] - x[i]) > TIE * Math.abs(x[i])) {
        changed |= recordRuns();
        pools.startAt(i + 1);
      }
    }
    return changed;
  }

  private boolean recordRuns() {
    boolean changed = false;
    for (int pool = 0; pool < pools.count(); pool++) {
      int start = pools.start(pool);
      int end = pools.end(pool);
      double speed = pools.value(pool);
      boolean rests =
          speed <= Math.max(leastSpeed[start], leastSpeed[end - 1])
              || speed >= Math.min(mostSpeed[start], mostSpeed[end - 1]);
      changed |= ends[start] != end || resting[start] != rests;
      ends[start] = end;
      resting[start] = rests;
    }
    return changed;
  }

  @Override
  public void restrict(double[] direction) {
    for (int start = 0; start < direction.length && ends[start] > 0; start = ends[start]) {
      double total = 0;
      for (int i = start; i < ends[start]; i++) {
        total += direction[i];
      }
      double mean = resting[start] ? 0 : total / (ends[start] - start);
      Arrays.fill(direction, start, ends[start], mean);
    }
  }
}
