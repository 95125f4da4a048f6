package dev.osga.models.fitting.proof;

import com.google.common.primitives.Booleans;
import dev.osga.internal.UpdatedCholesky;
import dev.osga.models.fitting.problem.HessianCost;
import dev.osga.models.fitting.problem.LinearProblem;
import dev.osga.models.fitting.rows.Pass;
import dev.osga.models.fitting.rows.Point;
import dev.osga.models.kernel.Kernels;
import dev.osga.models.kernel.Panel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The columns that are combinations of the intercept and of others. As in R's {@code lm}, a
 * factorisation takes the columns in order and sets aside those with a small pivot.
 *
 * <p>The factor is Cholesky's of the Gram matrix, which one pass gives wherever the rows are held.
 * That has only half the digits, so a column that is set aside is judged by its residual on the
 * rows themselves, after iterative refinement (the corrected seminormal equations).
 */
public final class Dependence {
  /** R's tolerance, for the residual over the spread. A Hessian cannot resolve less. */
  private static final double CLOSE = 1e-7;

  /** The residual over the size of its terms, if these were written with 15 digits. */
  private static final double EXACT = 4e-15;

  /**
   * The squared pivots at which columns are set aside. The first keeps the factor so well
   * conditioned that its rounding hides no small pivot. The second admits the columns that were
   * then cleared, as others may depend on them.
   */
  private static final double[] PIVOTS = {1e-6, 1e-12};

  /** With the first pivot, each pass gains eight digits or so. */
  private static final int MOST_PASSES = 3;

  /** Most columns show that they are independent in this many rows for each. */
  private static final int SAMPLED_PER_COLUMN = 3;

  /** So few rows cost next to nothing, and show most categories. */
  private static final int LEAST_SAMPLED = 1000;

  private final LinearProblem problem;

  /** The columns that the passes read. Their places here are followed by the intercept's. */
  private final int[] read;

  private final IntPredicate isFree;
  private final double[] square;
  private final UpdatedCholesky factor = new UpdatedCholesky();
  private final List<Integer> kept = new ArrayList<>();
  private final List<Integer> dependent = new ArrayList<>();
  private boolean exact = true;

  /**
   * What was found.
   *
   * @param columns the dependent ones, rising
   * @param exact whether rounding alone parts each from its combination
   */
  @SuppressWarnings("ArrayRecordComponent") // Nothing changes the array.
  public record Found(int[] columns, boolean exact) {}

  private Dependence(LinearProblem problem, int[] read, IntPredicate isFree, int stride) {
    this.isFree = isFree;
    this.problem = problem;
    this.read = read;
    Point origin = new Point(problem.format.columns());
    Pass pass = new CorrectionPass(problem.format, origin, read, null, 1, false, stride);
    square = problem.shards.reduce(pass).clone();
    if (problem.intercept) {
      setAside(List.of(read.length), 0);
    }
  }

  /**
   * Examines these rising columns, unless they are too many for a Hessian. None counts as dependent
   * if they can meet any targets exactly, as most tables with more columns than rows can.
   *
   * @param isFree whether a column's coefficient may take any value, and so stand in for others
   */
  public static Found among(LinearProblem problem, int[] columns, IntPredicate isFree) {
    IntPredicate isConstant =
        j -> problem.storedSize(j) <= EXACT * Math.abs(problem.format.center().get(j));
    int[] varying = Arrays.stream(columns).filter(isConstant.negate()).toArray();
    IntStream found = Arrays.stream(columns).filter(isConstant);
    if (Arrays.stream(varying).noneMatch(isFree) || !HessianCost.isOffered(varying.length)) {
      return new Found(found.toArray(), true);
    }
    int[] read = CorrectionPass.columnsToRead(problem.format, varying);
    List<Integer> places =
        Arrays.stream(varying)
            .boxed()
            .sorted(Comparator.comparing(j -> !isFree.test(j)))
            .map(j -> Arrays.binarySearch(read, j))
            .toList();
    int stride =
        (int)
            (problem.summary.rows() / Math.max(LEAST_SAMPLED, SAMPLED_PER_COLUMN * varying.length));
    if (stride > 1
        && new Dependence(problem, read, isFree, stride).setAside(places, PIVOTS[0]).isEmpty()) {
      return new Found(found.toArray(), true);
    }
    Dependence search = new Dependence(problem, read, isFree, 1);
    for (double pivot : PIVOTS) {
      places = search.setAside(places, pivot);
      places = search.kept.size() < problem.summary.rows() ? search.cleared(places) : List.of();
    }
    IntStream combined = search.dependent.stream().mapToInt(place -> read[place]);
    return new Found(IntStream.concat(found, combined).sorted().toArray(), search.exact);
  }

  /** Returns those of these that leave too small a pivot. The free ones of the rest are kept. */
  private List<Integer> setAside(List<Integer> places, double pivot) {
    List<Integer> aside = new ArrayList<>();
    for (int place : places) {
      if (!factor.appendIfDefinite(products(place), pivot)) {
        aside.add(place);
      } else if (place == read.length || isFree.test(read[place])) {
        kept.add(place);
      } else {
        factor.remove(kept.size());
      }
    }
    return aside;
  }

  /** Records those of these that depend on the kept columns, and returns the others. */
  private List<Integer> cleared(List<Integer> places) {
    double[][] combinations = new double[places.size()][Kernels.padded(read.length + 1)];
    for (int k = 0; k < combinations.length; k++) {
      combinations[k][places.get(k)] = 1 / size(places.get(k));
      subtractFit(combinations[k], products(places.get(k)));
    }
    CombinationPass pass = new CombinationPass(problem.format, read, combinations);
    double[] residuals = new double[combinations.length];
    boolean[] rounded = new boolean[combinations.length];
    for (int passes = 0; passes < MOST_PASSES && Booleans.contains(rounded, false); passes++) {
      double[] sums = problem.shards.reduce(pass);
      for (int k = 0; k < combinations.length; k++) {
        int from = pass.start(k);
        double[] combination = combinations[k];
        residuals[k] = Math.sqrt(sums[from + read.length + 1] / problem.summary.rows());
        double terms =
            IntStream.rangeClosed(0, read.length)
                .mapToDouble(place -> Math.abs(combination[place]) * rawSize(place))
                .sum();
        rounded[k] |= residuals[k] <= EXACT * terms;
        subtractFit(
            combination, kept.stream().mapToDouble(c -> sums[from + c] / size(c)).toArray());
      }
    }
    List<Integer> cleared = new ArrayList<>();
    for (int k = 0; k < combinations.length; k++) {
      boolean depends = rounded[k] || residuals[k] <= CLOSE;
      (depends ? dependent : cleared).add(places.get(k));
      exact &= rounded[k] || !depends;
    }
    return cleared;
  }

  /** Takes from a combination its fit by the kept columns, given its products with them. */
  private void subtractFit(double[] combination, double[] products) {
    factor.solveTransposed(products);
    factor.solve(products);
    for (int k = 0; k < kept.size(); k++) {
      combination[kept.get(k)] -= products[k] / size(kept.get(k));
    }
  }

  /** Returns a column's mean products with the kept ones and itself, all scaled to size 1. */
  private double[] products(int place) {
    int order = Panel.order(read.length);
    double weight = square[read.length * order + read.length];
    double[] row = new double[kept.size() + 1];
    for (int k = 0; k < row.length; k++) {
      int other = k < kept.size() ? kept.get(k) : place;
      double sum = square[Math.min(place, other) * order + Math.max(place, other)];
      row[k] = sum / weight / size(place) / size(other);
    }
    return row;
  }

  private double size(int place) {
    return place == read.length ? 1 : problem.storedSize(read[place]);
  }

  /** Returns about the size before centring, which is what the data were rounded at. */
  private double rawSize(int place) {
    return size(place)
        + (place == read.length ? 0 : Math.abs(problem.format.center().get(read[place])));
  }
}
