package dev.osga.internal.descent;

import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Sample;
import dev.osga.internal.geometry.Scaling;
import java.util.function.Consumer;

/** A memory whose pairs are plain arrays, which other models may read and edit. */
final class History extends StepMemory<History.Pair> {
  /** Entries handled between two passes, so that the second finds them in the cache. */
  private static final int BLOCK = 1024;

  /** A step s and the change y in the slope across it. */
  static final class Pair extends Curved {
    final double[] s;
    final double[] y;

    Pair(int dimension) {
      s = new double[dimension];
      y = new double[dimension];
    }
  }

  /** The largest {@link #scale} that a step has left so far. */
  double largestScale;

  History(int dimension, int capacity, Scaling scaling) {
    super(dimension, capacity, scaling);
  }

  /** Returns the pair of a step, to be edited and then passed to {@link #add}. */
  Pair difference(Sample from, Sample to) {
    Pair pair = vacancy(() -> new Pair(dimension));
    Vectors.step(to.x, -1, from.x, pair.s);
    Vectors.step(to.slope, -1, from.slope, pair.y);
    return pair;
  }

  @Override
  void add(Sample from, Sample to, double length, byte[] free) {
    Pair pair = difference(from, to);
    for (int i = 0; i < free.length; i++) {
      pair.s[i] *= free[i];
      pair.y[i] *= free[i];
    }
    add(pair, length);
  }

  /** Adds a copy of a pair from another run. */
  void addCopy(Pair other) {
    Pair pair = new Pair(dimension);
    Vectors.copy(other.s, pair.s);
    Vectors.copy(other.y, pair.y);
    add(pair, 1);
  }

  /** Keeps the pair if it shows curvature; otherwise lengthens the next step as the last was. */
  void add(Pair pair, double length) {
    pair.sy = Vectors.dot(pair.s, pair.y);
    double size = scaling.slopeNorm(pair.y);
    double pairScale = pair.sy / size / size;
    if (pairScale > 0 && Double.isFinite(pairScale)) {
      pairs.add(pair);
      scale = pairScale;
    } else {
      unused.add(pair);
      scale *= length;
    }
    largestScale = Math.max(largestScale, scale);
  }

  @Override
  void dropCoordinate(int i) {
    for (int k = 0; k < pairs.size(); k++) {
      Pair pair = pairs.get(k);
      pair.sy -= pair.s[i] * pair.y[i];
      pair.s[i] = 0;
      pair.y[i] = 0;
    }
  }

  /** Applies an orthogonal projection to every pair. */
  void restrict(Consumer<double[]> projection) {
    for (Pair pair : pairs) {
      projection.accept(pair.s);
      projection.accept(pair.y);
      pair.sy = Vectors.dot(pair.s, pair.y);
    }
    prune();
  }

  @Override
  void descend(double[] slope, double[] direction) {
    Vectors.step(slope, -2, slope, direction);
    solve(direction);
  }

  /** Multiplies v by the inverse matrix: the two-loop recursion, one pass over memory a pair. */
  void solve(double[] v) {
    int last = pairs.size() - 1;
    if (last < 0) {
      scaling.solve(scale, v);
      return;
    }
    double product = Vectors.dot(pairs.get(last).s, v);
    for (int k = last; k >= 0; k--) {
      Pair pair = pairs.get(k);
      pair.weight = product / pair.sy;
      if (k > 0) {
        product = addThenDot(-pair.weight, pair.y, v, pairs.get(k - 1).s);
      } else {
        Vectors.add(-pair.weight, pair.y, v);
        scaling.solve(scale, v);
        product = Vectors.dot(pair.y, v);
      }
    }
    for (int k = 0; k <= last; k++) {
      Pair pair = pairs.get(k);
      double amount = pair.weight - product / pair.sy;
      if (k < last) {
        product = addThenDot(amount, pair.s, v, pairs.get(k + 1).y);
      } else {
        Vectors.add(amount, pair.s, v);
      }
    }
  }

  private double addThenDot(double amount, double[] added, double[] v, double[] other) {
    double product = 0;
    for (int from = 0; from < dimension; from += BLOCK) {
      int to = Math.min(dimension, from + BLOCK);
      Vectors.add(amount, added, v, from, to);
      product += Vectors.dot(other, v, from, to);
    }
    return product;
  }
}
