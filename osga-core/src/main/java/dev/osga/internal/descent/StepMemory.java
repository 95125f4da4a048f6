package dev.osga.internal.descent;

import dev.osga.internal.geometry.Sample;
import dev.osga.internal.geometry.Scaling;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * The last few steps and slope changes, which define a limited-memory BFGS matrix (Liu and Nocedal,
 * Mathematical Programming 45, 1989).
 */
abstract class StepMemory<P extends StepMemory.Curved> {
  /** What a pair of a step s and a change y holds, however it stores them. */
  static class Curved {
    double sy;

    /** Its coefficient in the first loop of the recursion. */
    double weight;
  }

  /** Oldest first. */
  final List<P> pairs = new ArrayList<>();

  final List<P> unused = new ArrayList<>();
  final Scaling scaling;
  final int dimension;
  private final int capacity;

  /** The multiple of the inverse scaling from which the inverse matrix starts; 0 if unknown. */
  double scale;

  StepMemory(int dimension, int capacity, Scaling scaling) {
    this.dimension = dimension;
    this.capacity = capacity;
    this.scaling = scaling;
  }

  /** Returns a pair to overwrite, which is the oldest if the memory is full. */
  final P vacancy(Supplier<P> fresh) {
    return !unused.isEmpty()
        ? unused.remove(unused.size() - 1)
        : pairs.size() < capacity ? fresh.get() : pairs.remove(0);
  }

  /** Writes minus the inverse matrix times the slope; the arrays may be the same. */
  abstract void descend(double[] slope, double[] direction);

  /**
   * Learns from a step along the last direction.
   *
   * @param free 1 for each coordinate that counts and 0 for the others; empty if all count
   */
  abstract void add(Sample from, Sample to, double length, byte[] free);

  /** Takes a coordinate out of every pair. Call {@link #prune} afterwards. */
  abstract void dropCoordinate(int i);

  /** Drops the pairs that no longer show curvature. */
  final void prune() {
    for (int k = pairs.size() - 1; k >= 0; k--) {
      if (!(pairs.get(k).sy > 0)) {
        unused.add(pairs.remove(k));
      }
    }
  }

  void clear() {
    unused.addAll(pairs);
    pairs.clear();
    scale = 0;
  }
}
