package dev.osga.internal.improver.mirror;

import dev.osga.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Limited-memory BFGS whose first matrix is the geometry at the current point. The two-loop
 * recursion is carried out on changes in x and in the dual point at once, so that its step can be
 * taken along the mirror map's curved path.
 */
final class MirrorMemory {
  /** Room for the few stiff directions that couple the coordinates; the geometry does the rest. */
  private static final int PAIRS = 20;

  /** The factor by which the steps grow while they meet no curvature. */
  private static final double GROWTH = 4;

  private static final class Pair {
    final double[] step;
    final double[] dualStep;
    final double[] slopeChange;
    double curvature;
    double weight;

    Pair(int n) {
      step = new double[n];
      dualStep = new double[n];
      slopeChange = new double[n];
    }
  }

  private final MirrorMap map;
  private final List<Pair> pairs = new ArrayList<>();
  private final double[] change;
  private final double[] scratch;
  private Pair spare;

  /** The multiple of the geometry from which the inverse matrix starts; 0 if unknown. */
  private double scale;

  MirrorMemory(MirrorMap map, int n) {
    this.map = map;
    change = new double[n];
    scratch = new double[n];
    spare = new Pair(n);
  }

  /** Drops the pairs, and returns whether there were any. */
  boolean forget() {
    boolean any = !pairs.isEmpty();
    pairs.clear();
    return any;
  }

  /** Writes the step in the dual point. */
  void descend(double[] x, double[] slope, double[] dualStep) {
    Vectors.copy(slope, dualStep);
    for (int k = pairs.size() - 1; k >= 0; k--) {
      Pair pair = pairs.get(k);
      pair.weight = Vectors.dot(pair.step, dualStep) / pair.curvature;
      Vectors.add(-pair.weight, pair.slopeChange, dualStep);
    }
    map.precondition(x, dualStep, change);
    if (scale == 0) {
      // A first step that changes the coordinates by about their own sizes.
      double length = Arrays.stream(change).map(Math::abs).sum();
      scale =
          length > 0
              ? Math.max(Arrays.stream(x).map(Math::abs).sum(), Double.MIN_NORMAL) / length
              : 0;
    }
    Vectors.scale(scale, dualStep);
    Vectors.scale(scale, change);
    for (Pair pair : pairs) {
      double amount = pair.weight - Vectors.dot(pair.slopeChange, change) / pair.curvature;
      Vectors.add(amount, pair.step, change);
      Vectors.add(amount, pair.dualStep, dualStep);
    }
    Vectors.scale(-1, dualStep);
  }

  /** Learns from a step of the given length between two points with these slopes. */
  void learn(double[] from, double[] to, double[] slopeAtFrom, double[] slopeAtTo, double length) {
    Pair pair = spare;
    Vectors.step(to, -1, from, pair.step);
    Vectors.step(slopeAtTo, -1, slopeAtFrom, pair.slopeChange);
    map.toDual(to, pair.dualStep);
    map.toDual(from, scratch);
    Vectors.add(-1, scratch, pair.dualStep);

    pair.curvature = Vectors.dot(pair.step, pair.slopeChange);
    Vectors.copy(pair.slopeChange, scratch);
    map.precondition(to, scratch, change);
    double pairScale = pair.curvature / Vectors.dot(pair.slopeChange, change);
    if (!(pair.curvature > 0 && pairScale > 0 && Double.isFinite(pairScale))) {
      scale *= GROWTH * length;
      return;
    }
    scale = pairScale;
    if (length < 1) {
      // The pairs overshot, as those from another geometry do.
      pairs.clear();
    }
    pairs.add(pair);
    spare = pairs.size() > PAIRS ? pairs.remove(0) : new Pair(to.length);
  }
}
