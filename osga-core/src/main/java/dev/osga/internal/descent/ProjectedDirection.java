package dev.osga.internal.descent;

import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Geometry;
import dev.osga.internal.geometry.ProximalMap;
import dev.osga.internal.geometry.Sample;
import dev.osga.internal.geometry.Scaling;
import dev.osga.internal.problem.ProblemView;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Minimises the limited-memory BFGS model over any region, by spectral projected gradient steps
 * (Schmidt, van den Berg, Friedlander and Murphy, AISTATS 2009). It needs only the projection, and
 * pays in time for each evaluation rather than in their number.
 */
final class ProjectedDirection implements Direction {
  /** Enough to solve the model of most steps; a step need only descend. */
  private static final int MOST_PASSES = 60;

  /** Where projections are dear, a run gets so many for each evaluation, other uses included. */
  private static final int PROJECTIONS_PER_EVALUATION = 9;

  private static final int WITH_A_PENALTY = 80;

  /** The model is solved when the squared step has fallen to this share of the longest. */
  private static final double SOLVED = 1e-5;

  /** The values that the nonmonotone line search compares with. */
  private static final int MEMORY = 8;

  /** In reaches. A projection that iterates, as Dykstra's does, is slow and inexact from afar. */
  private static final double FARTHEST = 1e3;

  private final ProblemView problem;
  private final Geometry geometry;
  private final Scaling scaling;
  private final History history;
  private final ProximalMap map;

  /** For each pair, the matrix before it times its s, scaled to unit curvature. */
  private final List<double[]> images = new ArrayList<>();

  private final double[] target;
  private final double[] point;
  private final double[] slope;
  private final double[] trial;
  private final double[] move;
  private final double[] bend;
  private final double[] steps;
  private final double[] recent = new double[MEMORY];

  ProjectedDirection(ProblemView problem, Scaling scaling, History history) {
    this.problem = problem;
    this.scaling = scaling;
    this.history = history;
    geometry = problem.geometry();
    map = new ProximalMap(geometry);
    int n = geometry.dimension;
    target = new double[n];
    point = new double[n];
    slope = new double[n];
    trial = new double[n];
    move = new double[n];
    bend = new double[n];
    steps = new double[n];
  }

  @Override
  public void propose(Sample at, Path path) {
    if (history.scale == 0) {
      history.scale = FirstStep.scale(problem, scaling, at, at.slope);
    }
    unrollMatrix();
    for (int i = 0; i < steps.length; i++) {
      steps[i] = history.scale * scaling.inverse(i);
    }
    map.equalize(steps);
    minimizeModel(at);
    path.aimAt(at.x, target);
  }

  private void minimizeModel(Sample at) {
    Vectors.copy(at.x, point);
    Vectors.copy(at.slope, slope);
    Arrays.fill(recent, 0);
    double value = 0;
    double lowest = Double.POSITIVE_INFINITY;
    double firstLength = 0;
    for (int pass = 0;
        pass < MOST_PASSES && (lowest == Double.POSITIVE_INFINITY || mayProject());
        pass++) {
      keepNear();
      for (int i = 0; i < move.length; i++) {
        move[i] = point[i] - steps[i] * slope[i];
      }
      map.apply(move, steps, trial);
      Vectors.step(trial, -1, point, move);
      multiply(history.pairs.size(), move, bend);
      double length = 0;
      for (int i = 0; i < move.length; i++) {
        length += move[i] / steps[i] * move[i];
      }
      double curvature = Vectors.dot(move, bend);
      double trialValue =
          value
              + Vectors.dot(slope, move)
              + curvature / 2
              + Chord.kinkChange(geometry, point, trial);
      // A short enough step descends, even where rounding hides that from the values.
      boolean safe = curvature <= length;
      if (safe || trialValue < highestRecent()) {
        if (trialValue < lowest || (safe && value == lowest)) {
          lowest = trialValue;
          Vectors.copy(trial, target);
        }
        value = trialValue;
        recent[pass % recent.length] = value;
        Vectors.copy(trial, point);
        Vectors.add(1, bend, slope);
        firstLength = Math.max(firstLength, length);
        if (length <= SOLVED * firstLength) {
          return;
        }
      }
      double spectral = curvature > 0 ? length / curvature : 1;
      Vectors.scale(value == trialValue ? spectral : Math.min(0.5, spectral), steps);
    }
    if (lowest == Double.POSITIVE_INFINITY) {
      Vectors.copy(at.x, target);
    }
  }

  /** Shortens the steps where the model has so little curvature that they would lead far out. */
  private void keepNear() {
    double longest = 0;
    for (int i = 0; geometry.projectionIsDear() && i < steps.length; i++) {
      longest = Math.max(longest, geometry.isCoupled(i) ? Math.abs(steps[i] * slope[i]) : 0);
    }
    double limit = longest > 0 ? FARTHEST * problem.best().reach() : 0;
    if (longest > limit && limit > 0) {
      Vectors.scale(limit / longest, steps);
    }
  }

  private boolean mayProject() {
    long allowance = geometry.hasKinks() ? WITH_A_PENALTY : PROJECTIONS_PER_EVALUATION;
    return !geometry.projectionIsDear()
        || geometry.region.projections() < allowance * (problem.evaluations() + 1);
  }

  private double highestRecent() {
    double highest = recent[0];
    for (double value : recent) {
      highest = Math.max(highest, value);
    }
    return highest;
  }

  private void unrollMatrix() {
    for (int k = 0; k < history.pairs.size(); k++) {
      if (k == images.size()) {
        images.add(new double[steps.length]);
      }
      double[] s = history.pairs.get(k).s;
      double[] image = images.get(k);
      multiply(k, s, image);
      double curvature = Vectors.dot(s, image);
      Vectors.scale(curvature > 0 ? 1 / Math.sqrt(curvature) : 0, image);
    }
  }

  /** Multiplies v by the matrix of the first {@code count} pairs. */
  private void multiply(int count, double[] v, double[] out) {
    for (int i = 0; i < v.length; i++) {
      out[i] = v[i] / (history.scale * scaling.inverse(i));
    }
    for (int k = 0; k < count; k++) {
      History.Pair pair = history.pairs.get(k);
      Vectors.add(Vectors.dot(pair.y, v) / pair.sy, pair.y, out);
      Vectors.add(-Vectors.dot(images.get(k), v), images.get(k), out);
    }
  }

  @Override
  public void learn(Sample from, Sample to, double length) {
    history.add(history.difference(from, to), length);
  }

  @Override
  public void forget() {
    history.clear();
  }
}
