package dev.osga.internal.improve;

import dev.osga.internal.Geometry;
import dev.osga.internal.Judge;
import dev.osga.internal.Loop;
import dev.osga.internal.Problem;
import dev.osga.internal.Relaxation;
import dev.osga.internal.Residual;
import dev.osga.internal.Sample;
import dev.osga.internal.Scaling;
import java.util.ArrayList;
import java.util.List;

/**
 * The latest cuts of a nonsmooth black box. No single one is flat at a kink, but a blend of those
 * around it is, and the estimate and the certificate need a flat one.
 */
final class Bundle {
  private static final int MAX_ENTRIES = 1 << 20;
  private static final int NORMAL_ROUNDS = 100;

  private final Problem problem;
  private final Geometry geometry;
  private final Loop loop;
  private final Judge judge;
  private final Scaling scaling;
  private final int capacity;
  private final List<Sample> cuts = new ArrayList<>();
  private final List<double[]> columns = new ArrayList<>();
  private final Sample blend;
  private final Residual residual;
  private final NonnegativeFit fit;
  private final Relaxation curved;
  private int added;
  private double reach;
  private double unit;

  Bundle(Problem problem, Loop loop, Judge judge) {
    this.problem = problem;
    this.loop = loop;
    this.judge = judge;
    geometry = problem.geometry();
    scaling = judge.scaling();
    int n = problem.dimension();
    capacity = Math.max(2, Math.min(5 * n + 50, n <= 500 ? 1500 : Math.min(200, MAX_ENTRIES / n)));
    blend = new Sample(n);
    residual = new Residual(geometry);
    fit = new NonnegativeFit(n + 2, capacity + NORMAL_ROUNDS);
    curved = loop.newRelaxation();
  }

  void add(Sample sample) {
    if (cuts.size() < capacity) {
      cuts.add(new Sample(problem.dimension()));
    }
    cuts.get(added++ % capacity).copyFrom(sample);
  }

  /** Returns the blend about the given sample that is flattest for its distance below f. */
  Sample blendAbout(Sample center) {
    add(center);
    reach = Math.max(scaling.norm(center.x), scaling.distance(center.x, problem.best().start));
    unit = reach * scaling.slopeNorm(center.slope);
    if (!(unit > 0 && Double.isFinite(unit))) {
      return center;
    }
    int count = 0;
    for (Sample cut : cuts) {
      blend.clearAbout(center);
      blend.addCut(1, cut, geometry);
      fillColumn(count++, center, blend.slope, center.cut - blend.cut, 1);
    }
    fit.clear();
    double[] weights = solveAndBlend(center, count);
    // A region that is no box shows its normals only by projecting; each becomes a free column.
    for (int round = 0; round < NORMAL_ROUNDS && !geometry.isBox(); round++) {
      residual.compute(blend, round % 2 == 0 ? 1e-6 : 1e-3);
      fillColumn(count++, center, residual.normal, -residual.normalValue, 0);
      weights = solveAndBlend(center, count);
      if (round > 0 && weights[count - 1] == 0 && weights[count - 2] == 0) {
        break;
      }
    }
    if (!blend.isBlend()) {
      return center;
    }
    offerRelaxation(weights);
    if (problem.settings().mu() == 0) {
      // It stands in for its cuts when they have left the bundle. Under mu it would not be a cut.
      add(blend);
    }
    return blend;
  }

  private void fillColumn(int index, Sample center, double[] slope, double drop, double share) {
    int n = slope.length;
    if (index == columns.size()) {
      columns.add(new double[n + 2]);
    }
    double[] column = columns.get(index);
    for (int i = 0; i < n; i++) {
      double x = center.x[i];
      boolean held =
          x <= geometry.lower(i) || x >= geometry.upper(i) || (x == 0 && geometry.l1(i) > 0);
      double total = slope[i] + share * geometry.l1(i) * Math.signum(x);
      column[i] = held ? 0 : total * Math.sqrt(scaling.inverse(i)) * (reach / unit);
    }
    column[n] = Math.max(0, drop) / unit;
    column[n + 1] = share;
  }

  private double[] solveAndBlend(Sample center, int count) {
    double[] weights = fit.fitLastAxis(columns, count);
    double total = 0;
    for (int k = 0; k < cuts.size(); k++) {
      total += weights[k];
    }
    blend.clearAbout(center);
    for (int k = 0; k < cuts.size(); k++) {
      if (weights[k] > 0) {
        blend.addCut(weights[k] / total, cuts.get(k), geometry);
      }
    }
    return weights;
  }

  private void offerRelaxation(double[] weights) {
    double total = 0;
    for (int k = 0; k < cuts.size(); k++) {
      if (weights[k] > 0) {
        Relaxation cut = loop.spare();
        judge.cutAt(cuts.get(k), cut);
        if (total > 0) {
          cut.blendWith(curved, weights[k] / (total + weights[k]));
        }
        total += weights[k];
        curved.copyFrom(cut);
      }
    }
    judge.consider(curved);
  }
}
