package dev.osga.internal.descent;

import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Geometry;
import dev.osga.internal.geometry.Metric;
import dev.osga.internal.geometry.Sample;
import dev.osga.internal.geometry.Scaling;
import dev.osga.internal.problem.ProblemView;

/** Full BFGS, for problems too badly conditioned for a limited memory. */
final class DenseDirection implements Direction {

  final FactoredHessian matrix;

  /** The last step and the change in slope across it. */
  final double[] s;

  final double[] y;

  private final Scaling scaling;
  private final ModelMinimizer minimizer;
  private final double[] target;
  private double scale;

  /** Starts from what the limited-memory method has learnt. */
  DenseDirection(ProblemView problem, Scaling scaling, History history) {
    this.scaling = scaling;
    Geometry geometry = problem.geometry();
    int n = geometry.dimension;
    matrix = new FactoredHessian(n);
    minimizer =
        geometry.isSeparable()
            ? new ActiveSetMinimizer(geometry)
            : new SplittingMinimizer(geometry);
    s = new double[n];
    y = new double[n];
    target = new double[n];
    // BFGS corrects steps that are too long far sooner than ones that are too short.
    restart(Math.max(history.largestScale, history.scale));
    if (problem.isBlackBox()) {
      for (History.Pair pair : history.pairs) {
        matrix.update(pair.s, pair.y);
      }
    }
  }

  /** Starts again from the given multiple of the inverse scaling. */
  void restart(double newScale) {
    scale = newScale > 0 ? newScale : 1;
    forget();
  }

  @Override
  public void propose(Sample at, Path path) {
    minimizer.minimize(matrix, at, target);
    if (!Vectors.isFinite(target)) {
      Vectors.copy(at.x, target);
    }
    path.aimAt(at.x, target);
  }

  @Override
  public void learn(Sample from, Sample to, double length) {
    measure(from, to);
    if (Vectors.dot(s, y) > 0) {
      matrix.softenAndUpdate(s, y);
    }
  }

  void measure(Sample from, Sample to) {
    Vectors.step(to.x, -1, from.x, s);
    Vectors.step(to.slope, -1, from.slope, y);
  }

  @Override
  public void forget() {
    Metric metric = scaling.metric();
    if (metric != null && matrix.factor(metric.matrix(), new double[s.length])) {
      matrix.scale(1 / scale);
    } else {
      matrix.setDiagonal(i -> 1 / (scale * scaling.inverse(i)));
    }
  }
}
