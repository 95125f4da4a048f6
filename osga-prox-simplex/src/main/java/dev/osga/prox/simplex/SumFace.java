package dev.osga.prox.simplex;

import dev.osga.spi.Face;
import java.util.Arrays;

/** A face of a simplex: some coordinates rest on a bound, and the others keep their sum. */
final class SumFace implements Face {
  private static final byte FREE = 1;
  private static final byte AT_FLOOR = 2;
  private static final byte AT_CAP = 3;

  private final SumRegion region;
  private final Knapsack knapsack;
  private final double[] descent;
  private final double[] least;
  private final double[] most;
  private final byte[] states;
  private final int[] freeCoordinates;
  private int free;

  SumFace(SumRegion region) {
    this.region = region;
    int dimension = region.dimension();
    knapsack = new Knapsack(dimension);
    descent = new double[dimension];
    least = new double[dimension];
    most = new double[dimension];
    states = new byte[dimension];
    freeCoordinates = new int[dimension];
  }

  @Override
  public boolean select(double[] x, double[] gradient) {
    // Project the descent direction on the cone of feasible directions.
    double price = region.price(gradient);
    for (int i = 0; i < x.length; i++) {
      descent[i] = price - gradient[i];
      least[i] = x[i] <= region.floor(i) ? 0 : Double.NEGATIVE_INFINITY;
      most[i] = x[i] >= region.upper(i) ? 0 : Double.POSITIVE_INFINITY;
    }
    double t = knapsack.threshold(descent, least, most, 0);
    boolean changed = false;
    free = 0;
    for (int i = 0; i < x.length; i++) {
      double speed = descent[i] - t;
      byte state = speed <= least[i] ? AT_FLOOR : speed >= most[i] ? AT_CAP : FREE;
      changed |= state != states[i];
      states[i] = state;
      freeCoordinates[free] = i;
      free += state == FREE ? 1 : 0;
    }
    return changed;
  }

  @Override
  public void restrict(double[] direction) {
    double[] kept = descent;
    double total = 0;
    for (int k = 0; k < free; k++) {
      kept[k] = direction[freeCoordinates[k]];
      total += kept[k];
    }
    double mean = total / free;
    // Near a minimum the mean dominates, so a second pass removes its rounding error.
    double error = 0;
    for (int k = 0; k < free; k++) {
      kept[k] -= mean;
      error += kept[k];
    }
    error /= free;
    Arrays.fill(direction, 0);
    for (int k = 0; k < free; k++) {
      direction[freeCoordinates[k]] = kept[k] - error;
    }
  }
}
