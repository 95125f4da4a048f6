package dev.osga.internal.improve;

import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Geometry;
import dev.osga.internal.geometry.Residual;
import dev.osga.internal.geometry.Sample;
import dev.osga.internal.geometry.Scaling;
import dev.osga.internal.method.Loop;
import dev.osga.internal.method.Relaxation;
import dev.osga.internal.problem.Problem;
import dev.osga.internal.run.Judge;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The latest cuts of a nonsmooth black box. No single one is flat at a kink, but a blend of those
 * around it is, and the estimate and the certificate need a flat one. Normals of the region join
 * the blend as cuts of the function 0, in any positive amount.
 */
final class Bundle {
  private static final int MAX_ENTRIES = 1 << 20;
  private static final double NEAR_KINK = 1e-5;

  /** The relative lengths of the projected steps that reveal normals. */
  private static final double[] NORMAL_REACHES = {10, 1e-4, 1e-1};

  final Sample blend;

  /** The blend of the columns, which the fit brings as close to 0 as it can. */
  final double[] remainder;

  /** The distance, in the scaled norm, over which the blend should be flat. */
  double reach;

  /** The change in f that is 1 in a column. */
  double unit;

  private final Problem problem;
  private final Geometry geometry;
  private final Loop loop;
  private final Judge judge;
  private final Scaling scaling;
  private final int n;
  private final Ring cuts;
  private final Ring normals;
  private final List<double[]> columns = new ArrayList<>();
  private final Sample center;
  private final Sample cutsAlone;
  private final Residual residual;
  private final NonnegativeFit fit;
  private final Relaxation relaxation;
  private double level;
  private boolean exactKinks;

  /** A cut or a normal, with the number of its column. */
  private record Entry(Sample sample, int index) {}

  /** Entries that are overwritten in turn, sparing those that the fit is using. */
  private final class Ring {
    final List<Entry> entries = new ArrayList<>();
    final int capacity;

    /** The leading entries that are never overwritten. */
    int reserved;

    int position;

    Ring(int capacity) {
      this.capacity = capacity;
    }

    Entry next() {
      for (int tried = 0; ; tried++) {
        Entry entry = advance();
        if (fit.weight(entry.index) == 0 || tried == capacity) {
          return entry;
        }
      }
    }

    Entry advance() {
      position = position < capacity ? position : reserved;
      if (position == entries.size()) {
        entries.add(new Entry(new Sample(n), columns.size()));
        columns.add(new double[n + 2]);
      }
      return entries.get(position++);
    }
  }

  Bundle(Problem problem, Loop loop, Judge judge) {
    this.problem = problem;
    this.loop = loop;
    this.judge = judge;
    geometry = problem.geometry();
    scaling = judge.scaling();
    n = problem.dimension();
    cuts =
        new Ring(
            isFull() ? Math.min(5 * n + 50, 1500) : Math.max(4, Math.min(200, MAX_ENTRIES / n)));
    normals = new Ring(isFull() ? 3 * n + 20 : Math.min(cuts.capacity, 10));
    blend = new Sample(n);
    center = new Sample(n);
    cutsAlone = geometry.isBox() ? blend : new Sample(n);
    remainder = new double[isFull() ? n + 2 : 0];
    residual = new Residual(geometry, scaling);
    fit = new NonnegativeFit(n + 2, cuts.capacity + normals.capacity);
    relaxation = loop.newRelaxation();
  }

  /**
   * Returns whether there is room for as many cuts as a flat blend can need. If not, coordinates at
   * a bound are simply ignored.
   */
  boolean isFull() {
    return problem.isSmall();
  }

  void add(Sample sample) {
    cuts.next().sample.copyFrom(sample);
  }

  /**
   * Returns the blend about the given sample that is flattest for its distance below f, or that
   * sample if there is none.
   *
   * @param exactKinks whether to flatten the coordinates that the penalty holds at 0 too. That
   *     takes more cuts, and the penalty's own slopes often suffice.
   */
  Sample blendAbout(Sample about, boolean exactKinks) {
    this.exactKinks = exactKinks;
    center.copyFrom(about);
    add(center);
    level = problem.best().value;
    reach = Math.max(scaling.norm(center.x), scaling.distance(center.x, problem.best().start));
    for (int k = 0; reach == 0 && k < cuts.entries.size(); k++) {
      // A run that began and ends at the origin has no length but those it has tried.
      reach = scaling.norm(cuts.entries.get(k).sample.x);
    }
    unit = reach * scaling.slopeNorm(center.slope);
    if (!(unit > 0 && Double.isFinite(unit))) {
      return about;
    }
    for (Entry cut : cuts.entries) {
      fillCutColumn(cut);
    }
    resetNormals();
    fit.refactor(columns);
    if (!refit()) {
      return about;
    }
    if (problem.settings().mu() == 0 && !isFull()) {
      // It stands in for its cuts when they have left the bundle. Under mu it would not be a cut.
      add(blend);
    }
    return blend;
  }

  /**
   * Improves the last blend of a full bundle with one more cut, far more cheaply than starting
   * again. Returns the cut's distance below f at the centre, in units of a column.
   */
  double extend(Sample sample) {
    Entry cut = cuts.next();
    cut.sample.copyFrom(sample);
    fillCutColumn(cut);
    refit();
    return columns.get(cut.index)[n];
  }

  private boolean refit() {
    solveAndBlend();
    // Off a box, a normal shows only by projecting along a slope.
    int useless = geometry.isBox() ? NORMAL_REACHES.length : 0;
    int room = normals.capacity - normals.reserved;
    for (int k = 0; k < room && useless < NORMAL_REACHES.length && blend.isBlend(); k++) {
      Entry normal = findNormal(NORMAL_REACHES[k % NORMAL_REACHES.length]);
      solveAndBlend();
      useless = fit.weight(normal.index) > 0 ? 0 : useless + 1;
    }
    if (blend.isBlend()) {
      offerRelaxation();
    }
    return blend.isBlend();
  }

  /**
   * A long step finds the normal that opposes the cuts, a short one that which is still lacking.
   */
  private Entry findNormal(double step) {
    Sample pushing = step > 1 ? cutsAlone : blend;
    residual.compute(pushing, step);
    Entry entry = normals.next();
    Sample normal = entry.sample;
    Vectors.copy(residual.normal, normal.slope);
    normal.magnitude =
        Vectors.norm(pushing.slope) * Vectors.norm(center.x) * (1 / step + step) / 16;
    normal.cut = residual.normalValue;
    // What is only the rounding of a projection must cost the fit more than it gains.
    fillColumn(entry, normal.slope, 64 * Vectors.EPSILON * normal.magnitude - normal.cut, 0);
    return entry;
  }

  /** Forgets the normals, and adds those of the bounds near the centre. */
  private void resetNormals() {
    for (Entry normal : normals.entries) {
      Arrays.fill(columns.get(normal.index), 0);
    }
    normals.position = 0;
    for (int i = 0; isFull() && i < n; i++) {
      for (int side = -1; side <= 1; side += 2) {
        double room = side * ((side < 0 ? geometry.lower(i) : geometry.upper(i)) - center.x[i]);
        if (room <= 1e-3 * reach * Math.sqrt(scaling.inverse(i))) {
          Entry normal = normals.advance();
          Arrays.fill(normal.sample.slope, 0);
          normal.sample.slope[i] = side;
          normal.sample.magnitude = 0;
          normal.sample.cut = -room;
          fillColumn(normal, normal.sample.slope, room, 0);
        }
      }
    }
    normals.reserved = normals.position;
  }

  private void fillCutColumn(Entry cut) {
    blend.clearAbout(center);
    blend.addCut(1, cut.sample, geometry);
    double drop = level - blend.cut - center.kinks;
    for (int i = 0; i < geometry.penalized && geometry.l1Weight > 0; i++) {
      drop += geometry.l1(i) > 0 ? addKinkSlope(geometry.l1(i), i, i + 1, cut.sample.x) : 0;
    }
    int from = 0;
    for (int size : geometry.groupSizes) {
      drop += addKinkSlope(geometry.groupWeight, from, from + size, cut.sample.x);
      from += size;
    }
    fillColumn(cut, blend.slope, drop, 1);
  }

  /**
   * Adds the slope of one norm in the penalty: that at the centre, or near its kink that at x.
   * Returns how far the cut with this slope lies below the norm at the centre.
   */
  private double addKinkSlope(double weight, int from, int to, double[] x) {
    double[] slope = blend.slope;
    double size = Vectors.norm(center.x, from, to);
    boolean near = size <= NEAR_KINK * reach * Math.sqrt(scaling.inverse(from));
    double[] side = near && exactKinks ? x : center.x;
    double length = Vectors.norm(side, from, to);
    if (length > 0) {
      Vectors.add(weight / length, side, slope, from, to);
      return side == x ? weight * (size - Vectors.dot(x, center.x, from, to) / length) : 0;
    }
    double share = exactKinks ? Math.min(1, weight / Vectors.norm(slope, from, to)) : 1;
    Vectors.add(-share, slope, slope, from, to);
    return 2 * weight * size;
  }

  /** A column holds the slope over the reach, the distance below f, and 1 if it is a cut of f. */
  private void fillColumn(Entry entry, double[] slope, double drop, double share) {
    double[] column = columns.get(entry.index);
    for (int i = 0; i < n; i++) {
      double x = center.x[i];
      boolean atBound = x <= geometry.lower(i) || x >= geometry.upper(i);
      boolean atKink = x == 0 && geometry.l1(i) > 0;
      boolean ignored = (atBound && !isFull()) || (atKink && !exactKinks);
      column[i] = ignored ? 0 : slope[i] * Math.sqrt(scaling.inverse(i)) * (reach / unit);
    }
    column[n] = Math.max(0, drop) / unit;
    column[n + 1] = share;
  }

  private void solveAndBlend() {
    fit.fitLastAxis(columns);
    double total = 0;
    blend.clearAbout(center);
    for (Entry cut : cuts.entries) {
      double weight = fit.weight(cut.index);
      if (weight > 0) {
        blend.addCut(weight, cut.sample, geometry);
        total += weight;
      }
    }
    cutsAlone.copyFrom(blend);
    for (Entry entry : normals.entries) {
      double weight = fit.weight(entry.index);
      if (weight > 0) {
        Sample normal = entry.sample;
        Vectors.add(weight, normal.slope, blend.slope);
        blend.cut += weight * normal.cut;
        blend.magnitude += weight * (normal.magnitude + Vectors.absDot(normal.slope, center.x));
      }
    }
    blend.scaleCut(total > 0 ? 1 / total : 0);
    Arrays.fill(remainder, 0);
    for (int k = 0; k < columns.size() && exactKinks; k++) {
      if (fit.weight(k) > 0) {
        Vectors.add(fit.weight(k) / total, columns.get(k), remainder);
      }
    }
  }

  private void offerRelaxation() {
    double total = 0;
    for (Entry entry : cuts.entries) {
      double weight = fit.weight(entry.index);
      if (weight > 0) {
        Relaxation cut = loop.spare();
        judge.cutAt(entry.sample, cut);
        if (total > 0) {
          cut.blendWith(relaxation, weight / (total + weight));
        }
        total += weight;
        relaxation.copyFrom(cut);
      }
    }
    judge.consider(relaxation);
  }
}
