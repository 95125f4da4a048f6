package dev.osga.models.fitting.path;

import dev.osga.Penalty;
import dev.osga.internal.Vectors;
import dev.osga.models.fitting.problem.HessianCost;
import dev.osga.models.fitting.problem.LinearProblem;
import dev.osga.models.fitting.rows.LocalShards;
import dev.osga.models.fitting.shortcuts.Shortcut;
import dev.osga.spi.Region;
import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Predicts each solution of a least-squares path with an l1 penalty, so that the solver has only to
 * prove it. An {@link ActiveSet} solves the problem on the columns that the sequential strong rule
 * keeps (Tibshirani and others, JRSS B 74, 2012), and on any that the solver's gradient then shows
 * to be missing. Where the whole Gram matrix is at hand, no column is left out.
 */
public final class LassoPath implements Shortcut {
  /**
   * A round lists no more columns than are active, or than this, lest a long step list them all.
   */
  private static final int LEAST_GROWTH = 32;

  /** An l2 term changes the whole factor at each step, which beyond this costs more than a run. */
  private static final int MOST_REFACTORED = 400;

  private final LinearProblem problem;
  private final ActiveSet method;
  private final int capacity;
  private final double[] sizes;
  private final BitSet listed = new BitSet();
  private final double[] lastSlope;
  private Penalty penalty = Penalty.none();
  private boolean spent;

  private LassoPath(
      LinearProblem problem,
      ColumnProducts products,
      int capacity,
      double[] slopeAtZero,
      Region signs) {
    this.problem = problem;
    method = new ActiveSet(products, slopeAtZero, signs);
    this.capacity = capacity;
    sizes = problem.spreads();
    lastSlope = slopeAtZero.clone();
  }

  /** Returns the path, or null unless the region bounds signs alone and the columns can be had. */
  public static @Nullable LassoPath of(
      LinearProblem problem, @Nullable QuadraticLoss whole, double[] slopeAtZero, Region region) {
    int columns = problem.format.columns();
    if (!IntStream.range(0, columns).allMatch(j -> boundsSignAlone(region, j))) {
      return null;
    }
    if (whole != null) {
      LassoPath path = new LassoPath(problem, whole::copyProducts, columns, slopeAtZero, region);
      IntStream.range(0, columns).forEach(path::list);
      return path;
    }
    LocalShards rows = problem.denseRows();
    if (rows == null) {
      return null;
    }
    CopiedColumns copies = new CopiedColumns(problem, rows);
    return new LassoPath(problem, copies, copies.capacity(), slopeAtZero, region);
  }

  private static boolean boundsSignAlone(Region region, int j) {
    return region.isSeparable(j)
        && (region.lower(j) == 0 || region.lower(j) == Double.NEGATIVE_INFINITY)
        && (region.upper(j) == 0 || region.upper(j) == Double.POSITIVE_INFINITY);
  }

  /**
   * Returns the likely solution under the next penalty, or null if the path has grown too large.
   */
  public double @Nullable [] predict(Penalty next) {
    double before = Math.max(penalty.l1Weight(), next.l1Weight());
    penalty = next;
    spent |= next.l2Weight() > 0 && method.active() > MOST_REFACTORED;
    listSteeperThan(Math.max(next.l1Weight() / 2, 2 * next.l1Weight() - before));
    return solve();
  }

  @Override
  public void observe(double[] gradient) {
    Vectors.copy(gradient, lastSlope);
  }

  @Override
  public double @Nullable [] find(double[] x, double[] slope, double[] step, Duration timeLeft) {
    observe(slope);
    return listSteeperThan(penalty.l1Weight()) ? solve() : null;
  }

  private double @Nullable [] solve() {
    if (spent) {
      return null;
    }
    double[] x = new double[problem.dimension()];
    method.solve(penalty, x);
    return x;
  }

  /** Lists the columns that most want to move under this l1 weight, and returns whether any do. */
  private boolean listSteeperThan(double l1) {
    double[] excess = new double[problem.format.columns()];
    Arrays.setAll(
        excess, j -> listed.get(j) ? 0 : method.urge(j, lastSlope[j]) - l1 * penalty.weight(j));
    List<Integer> wanted =
        IntStream.range(0, excess.length)
            .filter(j -> excess[j] > 0 && sizes[j] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> -excess[j] / sizes[j]))
            .limit(Math.max(LEAST_GROWTH, method.active()))
            .toList();
    int count = method.listed() + wanted.size();
    spent |= count > capacity || !HessianCost.isOffered(count);
    if (!spent) {
      wanted.forEach(this::list);
    }
    return !wanted.isEmpty();
  }

  private void list(int column) {
    listed.set(column);
    method.list(column);
  }
}
