package dev.osga.internal.improve;

import dev.osga.internal.Geometry;
import dev.osga.internal.Judge;
import dev.osga.internal.Loop;
import dev.osga.internal.Problem;
import dev.osga.internal.Relaxation;
import dev.osga.internal.Residual;
import dev.osga.internal.Sample;
import dev.osga.internal.Scaling;
import dev.osga.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The latest cuts of a nonsmooth black box. No single one is flat at a kink, but a blend of those
 * around it is, and the estimate and the certificate need a flat one. Normals of the region join
 * the blend as cuts of the function 0, in any positive amount.
 */
final class Bundle {
  /** Above this dimension the bundle is small, and coordinates at a bound are simply ignored. */
  private static final int FULL_DIMENSION = 500;

  private static final int MAX_ENTRIES = 1 << 20;
  private static final double[] NORMAL_REACHES = {1e-4, 1e-1};

  private final Problem problem;
  private final Geometry geometry;
  private final Loop loop;
  private final Judge judge;
  private final Scaling scaling;
  private final int n;
  private final int capacity;
  private final int maxNormals;
  private final List<Sample> cuts = new ArrayList<>();
  private final List<Sample> normals = new ArrayList<>();
  private final List<double[]> columns = new ArrayList<>();
  private final Sample blend;
  private final Residual residual;
  private final NonnegativeFit fit;
  private final Relaxation relaxation;
  private long added;
  private int normalCount;
  private double reach;
  private double unit;

  Bundle(Problem problem, Loop loop, Judge judge) {
    this.problem = problem;
    this.loop = loop;
    this.judge = judge;
    geometry = problem.geometry();
    scaling = judge.scaling();
    n = problem.dimension();
    boolean full = n <= FULL_DIMENSION;
    capacity = full ? Math.min(5 * n + 50, 1500) : Math.max(4, Math.min(200, MAX_ENTRIES / n));
    maxNormals = full ? 3 * n + 20 : Math.min(capacity, 10);
    blend = new Sample(n);
    residual = new Residual(geometry, scaling);
    fit = new NonnegativeFit(n + 2, capacity + maxNormals);
    relaxation = loop.newRelaxation();
  }

  void add(Sample sample) {
    if (cuts.size() < capacity) {
      cuts.add(new Sample(n));
    }
    cuts.get((int) (added++ % capacity)).copyFrom(sample);
  }

  /** Returns the blend about the given sample that is flattest for its distance below f. */
  Sample blendAbout(Sample center) {
    add(center);
    reach = Math.max(scaling.norm(center.x), scaling.distance(center.x, problem.best().start));
    unit = reach * scaling.slopeNorm(center.slope);
    if (!(unit > 0 && Double.isFinite(unit))) {
      return center;
    }
    for (int k = 0; k < cuts.size(); k++) {
      blend.clearAbout(center);
      blend.addCut(1, cuts.get(k), geometry);
      fillColumn(k, center, blend.slope, problem.best().value - blend.cut - center.kinks, 1);
    }
    normalCount = 0;
    addBoundNormals(center);
    fit.clear();
    double[] weights = solveAndBlend(center);
    // Any other normal shows only by projecting along the slope that is still left.
    int useless = geometry.isBox() ? NORMAL_REACHES.length : 0;
    while (useless < NORMAL_REACHES.length && normalCount < maxNormals && blend.isBlend()) {
      double step = NORMAL_REACHES[normalCount % NORMAL_REACHES.length];
      residual.compute(blend, step);
      Sample normal = nextNormal();
      Vectors.copy(residual.normal, normal.slope);
      normal.magnitude = Vectors.norm(blend.slope) * Vectors.norm(center.x) / (16 * step);
      addNormal(center, normal, residual.normalValue - 64 * Vectors.EPSILON * normal.magnitude);
      weights = solveAndBlend(center);
      useless = weights[cuts.size() + normalCount - 1] > 0 ? 0 : useless + 1;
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

  private void addBoundNormals(Sample center) {
    for (int i = 0; n <= FULL_DIMENSION && i < n; i++) {
      for (int side = -1; side <= 1; side += 2) {
        double room = side * ((side < 0 ? geometry.lower(i) : geometry.upper(i)) - center.x[i]);
        if (room <= 1e-3 * reach * Math.sqrt(scaling.inverse(i))) {
          Sample normal = nextNormal();
          Arrays.fill(normal.slope, 0);
          normal.slope[i] = side;
          normal.magnitude = 0;
          addNormal(center, normal, -room);
        }
      }
    }
  }

  private Sample nextNormal() {
    if (normalCount == normals.size()) {
      normals.add(new Sample(n));
    }
    return normals.get(normalCount);
  }

  private void addNormal(Sample center, Sample normal, double height) {
    normal.cut = height;
    fillColumn(cuts.size() + normalCount++, center, normal.slope, -height, 0);
  }

  /** A column holds the slope over the reach, the distance below f, and 1 if it is a cut of f. */
  private void fillColumn(int index, Sample center, double[] slope, double drop, double share) {
    if (index == columns.size()) {
      columns.add(new double[n + 2]);
    }
    double[] column = columns.get(index);
    for (int i = 0; i < n; i++) {
      double x = center.x[i];
      boolean atBound = x <= geometry.lower(i) || x >= geometry.upper(i);
      boolean ignored = (atBound && n > FULL_DIMENSION) || (x == 0 && geometry.l1(i) > 0);
      double total = slope[i] + share * geometry.l1(i) * Math.signum(x);
      column[i] = ignored ? 0 : total * Math.sqrt(scaling.inverse(i)) * (reach / unit);
    }
    int from = 0;
    for (int size : geometry.groupSizes) {
      double norm = Vectors.norm(center.x, from, from + size);
      for (int i = from; i < from + size; i++) {
        double pull = share * geometry.groupWeight * center.x[i] / norm;
        column[i] =
            norm == 0 ? 0 : column[i] + pull * Math.sqrt(scaling.inverse(i)) * (reach / unit);
      }
      from += size;
    }
    column[n] = Math.max(0, drop) / unit;
    column[n + 1] = share;
  }

  private double[] solveAndBlend(Sample center) {
    double[] weights = fit.fitLastAxis(columns, cuts.size() + normalCount);
    double total = 0;
    blend.clearAbout(center);
    for (int k = 0; k < cuts.size(); k++) {
      if (weights[k] > 0) {
        blend.addCut(weights[k], cuts.get(k), geometry);
        total += weights[k];
      }
    }
    for (int k = 0; k < normalCount; k++) {
      double weight = weights[cuts.size() + k];
      if (weight > 0) {
        Sample normal = normals.get(k);
        Vectors.add(weight, normal.slope, blend.slope);
        blend.cut += weight * normal.cut;
        blend.magnitude += weight * (normal.magnitude + Vectors.absDot(normal.slope, center.x));
      }
    }
    blend.scaleCut(total > 0 ? 1 / total : 0);
    return weights;
  }

  private void offerRelaxation(double[] weights) {
    double total = 0;
    for (int k = 0; k < cuts.size(); k++) {
      if (weights[k] > 0) {
        Relaxation cut = loop.spare();
        judge.cutAt(cuts.get(k), cut);
        if (total > 0) {
          cut.blendWith(relaxation, weights[k] / (total + weights[k]));
        }
        total += weights[k];
        relaxation.copyFrom(cut);
      }
    }
    judge.consider(relaxation);
  }
}
