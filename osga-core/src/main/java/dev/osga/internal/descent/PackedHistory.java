package dev.osga.internal.descent;

import dev.osga.internal.geometry.Sample;
import dev.osga.internal.geometry.Scaling;
import java.util.Arrays;

/**
 * The memory of a large problem, in single precision. That is ample for a search direction, and
 * halves both the space and the traffic that bounds the time. Each vector is stored in a unit near
 * its size, and in blocks, because the JIT vectorises only loops that index all arrays alike.
 */
final class PackedHistory extends StepMemory<PackedHistory.Pair> {
  /** The blocks that one pass works on fit in the first cache together. */
  private static final int BLOCK = 2048;

  final class Pair extends Curved {
    final float[][] s = newVector();
    final float[][] y = newVector();

    /** The scale that the ratio of the units of s and y stands for. */
    double stretch;
  }

  private final float[][] v;
  private final float[] sums = new float[BLOCK];

  /** The square roots of the inverse scaling, in {@link #rootUnit}; empty for the identity. */
  private float[][] roots = new float[0][];

  private double rootUnit = 1;

  /** The norm of the slope that the last direction came from. */
  private double steepness;

  PackedHistory(int dimension, int capacity, Scaling scaling) {
    super(dimension, capacity, scaling);
    v = newVector();
    readScaling();
  }

  private float[][] newVector() {
    float[][] blocks = new float[(dimension - 1) / BLOCK + 1][];
    Arrays.setAll(blocks, b -> new float[Math.min(BLOCK, dimension - b * BLOCK)]);
    return blocks;
  }

  private void readScaling() {
    if (scaling.isIdentity()) {
      return;
    }
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    for (int i = 0; i < dimension; i++) {
      least = Math.min(least, scaling.inverse(i));
      most = Math.max(most, scaling.inverse(i));
    }
    rootUnit = Math.sqrt(Math.sqrt(least) * Math.sqrt(most));
    roots = roots.length > 0 ? roots : newVector();
    for (int i = 0; i < dimension; i++) {
      roots[i / BLOCK][i % BLOCK] = (float) (Math.sqrt(scaling.inverse(i)) / rootUnit);
    }
  }

  @Override
  void descend(double[] slope, double[] direction) {
    steepness = Math.max(scaling.slopeNorm(slope), Double.MIN_NORMAL);
    int last = pairs.size() - 1;
    for (int b = 0; b < v.length; b++) {
      pack(slope, b * BLOCK, rootUnit / steepness, v[b]);
      if (last >= 0) {
        accumulate(pairs.get(last).s[b], v[b]);
      }
    }
    for (int k = last; k >= 0; k--) {
      Pair pair = pairs.get(k);
      pair.weight = takeSum() / pair.sy;
      for (int b = 0; b < v.length; b++) {
        addMultiple((float) -pair.weight, pair.y[b], v[b]);
        if (k == 0) {
          precondition(b);
        }
        accumulate(k > 0 ? pairs.get(k - 1).s[b] : pair.y[b], v[b]);
      }
    }
    for (int k = 0; k < last; k++) {
      float amount = correction(pairs.get(k));
      for (int b = 0; b < v.length; b++) {
        addMultiple(amount, pairs.get(k).s[b], v[b]);
        accumulate(pairs.get(k + 1).y[b], v[b]);
      }
    }
    float amount = last >= 0 ? correction(pairs.get(last)) : 0;
    for (int b = 0; b < v.length; b++) {
      if (last >= 0) {
        addMultiple(amount, pairs.get(last).s[b], v[b]);
      } else {
        precondition(b);
      }
      unpack(v[b], -scale * steepness * rootUnit, direction, b * BLOCK);
    }
  }

  private float correction(Pair pair) {
    return (float) (pair.weight * (pair.stretch / scale) - takeSum() / pair.sy);
  }

  private void precondition(int b) {
    if (roots.length > 0) {
      multiply(roots[b], v[b]);
      multiply(roots[b], v[b]);
    }
  }

  @Override
  void add(Sample from, Sample to, double length, byte[] free) {
    Pair pair = vacancy(Pair::new);
    pair.stretch = scale * length;
    double perStep = 1 / (pair.stretch * steepness * rootUnit);
    for (int b = 0; b < v.length; b++) {
      packChange(from.x, to.x, free, b * BLOCK, perStep, pair.s[b]);
      packChange(from.slope, to.slope, free, b * BLOCK, rootUnit / steepness, pair.y[b]);
      accumulate(pair.s[b], pair.y[b]);
    }
    pair.sy = takeSum();
    for (int b = 0; b < v.length; b++) {
      float[] scaled = pair.y[b];
      if (roots.length > 0) {
        scaled = v[b];
        System.arraycopy(pair.y[b], 0, scaled, 0, scaled.length);
        multiply(roots[b], scaled);
      }
      accumulate(scaled, scaled);
    }
    double pairScale = pair.stretch * (pair.sy / takeSum());
    boolean curved = pairScale > 0 && Double.isFinite(pairScale);
    (curved ? pairs : unused).add(pair);
    scale = curved ? pairScale : pair.stretch;
  }

  @Override
  void dropCoordinate(int i) {
    for (int k = 0; k < pairs.size(); k++) {
      Pair pair = pairs.get(k);
      float[] s = pair.s[i / BLOCK];
      float[] y = pair.y[i / BLOCK];
      pair.sy -= s[i % BLOCK] * y[i % BLOCK];
      s[i % BLOCK] = 0;
      y[i % BLOCK] = 0;
    }
  }

  @Override
  void clear() {
    super.clear();
    readScaling();
  }

  /** Adds to the inner product that {@link #takeSum} returns. */
  private void accumulate(float[] a, float[] b) {
    float[] lanes = sums;
    for (int j = 0; j < a.length; j++) {
      lanes[j] += a[j] * b[j];
    }
  }

  private double takeSum() {
    double even = 0;
    double odd = 0;
    for (int j = 0; j < BLOCK; j += 2) {
      even += sums[j];
      odd += sums[j + 1];
    }
    Arrays.fill(sums, 0);
    return even + odd;
  }

  private static void addMultiple(float factor, float[] a, float[] block) {
    for (int j = 0; j < block.length; j++) {
      block[j] += factor * a[j];
    }
  }

  private static void multiply(float[] factors, float[] block) {
    for (int j = 0; j < block.length; j++) {
      block[j] *= factors[j];
    }
  }

  private static void pack(double[] a, int offset, double factor, float[] block) {
    for (int j = 0; j < block.length; j++) {
      block[j] = (float) (factor * a[offset + j]);
    }
  }

  private static void packChange(
      double[] from, double[] to, byte[] free, int offset, double factor, float[] block) {
    for (int j = 0; j < block.length; j++) {
      block[j] = (float) (factor * (to[offset + j] - from[offset + j]));
    }
    for (int j = 0; free.length > 0 && j < block.length; j++) {
      block[j] *= free[offset + j];
    }
  }

  private static void unpack(float[] block, double factor, double[] a, int offset) {
    for (int j = 0; j < block.length; j++) {
      a[offset + j] = factor * block[j];
    }
  }
}
