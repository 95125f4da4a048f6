package dev.osga.models.fitting.shortcuts;

import dev.osga.Domain;
import dev.osga.Osga;
import dev.osga.Penalty;
import dev.osga.Proof;
import dev.osga.Result;
import dev.osga.Status;
import dev.osga.models.fitting.problem.BoxRegion;
import dev.osga.models.fitting.problem.LinearProblem;
import dev.osga.models.fitting.rows.LocalShards;
import dev.osga.spi.Region;
import java.time.Duration;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A working-set method: solves an l1 problem on a copy of the columns that are in use or nearest to
 * it. Only the run itself, which reads all columns, can tell whether others are needed and prove
 * the answer.
 */
public final class ActiveColumns implements Shortcut {
  /** Below these sizes a pass costs less than setting up a further run. */
  private static final int LEAST_COLUMNS = 256;

  private static final double LEAST_ENTRIES = 5e5;

  /** Copying reads every column, so a smaller share of them would save no more. */
  private static final double LEAST_SHARE = 0.125;

  /** A larger copy saves too little in each pass to pay for its making. */
  private static final double MOST_SHARE = 0.4;

  /** A copy is full when this share of its columns is in use. */
  private static final double FULL = 0.9;

  /** A copy has at most this many columns for each that is in use. */
  private static final double GROWTH = 2.5;

  /** It has this many for each that is in use or wants to be, so that it seldom needs renewing. */
  private static final double SPARE = 1.35;

  /** With no more than this many of those for each in use, the copy is likely to be the last. */
  private static final double SETTLED = 1.1;

  /** A round ends when two steps add less than this share to its gain. */
  private static final double ROUGH = 2e-2;

  /** The same for a copy that is likely to be the last. */
  private static final double FINE = 1e-3;

  /** The first round may cost this many passes over all columns. One that needs more doubles it. */
  private static final int FIRST_EFFORT = 32;

  /**
   * Past this effort, or this many rounds, the copies are not settling, and the run goes on alone.
   */
  private static final int MOST_EFFORT = 256;

  private static final int MOST_ROUNDS = 30;

  private final LinearProblem problem;
  private final LocalShards rows;
  private final Penalty penalty;
  private final Region box;
  private final InnerSolver inner;
  private final int columns;
  private final double[] spreads;
  private int[] picked = {};
  private @Nullable LinearProblem part;
  private boolean beganAtZero;
  private int effort = FIRST_EFFORT;
  private int roundsLeft = MOST_ROUNDS;

  private ActiveColumns(
      LinearProblem problem, LocalShards rows, Penalty penalty, Region box, InnerSolver inner) {
    this.inner = inner;
    this.problem = problem;
    this.rows = rows;
    this.penalty = penalty;
    this.box = box;
    columns = problem.format.columns();
    spreads = problem.spreads();
  }

  /** Returns the shortcut, or null unless the data are wide and dense and the domain is a box. */
  public static @Nullable Shortcut of(
      LinearProblem problem, Penalty penalty, Domain domain, InnerSolver inner) {
    LocalShards rows = problem.denseRows();
    int columns = problem.format.columns();
    if (rows == null || columns <= LEAST_COLUMNS) {
      return null;
    }
    double entries = (double) rows.rows() * columns;
    if (entries < LEAST_ENTRIES
        || entries * Double.BYTES > Runtime.getRuntime().maxMemory() / 4.0) {
      return null;
    }
    Region region = domain.region(problem.dimension());
    return IntStream.range(0, columns).allMatch(region::isSeparable)
        ? new ActiveColumns(problem, rows, penalty, region, inner)
        : null;
  }

  @Override
  public double @Nullable [] find(double[] x, double[] slope, double[] step, Duration timeLeft) {
    int used = (int) Arrays.stream(x, 0, columns).filter(w -> w != 0).count();
    // If the first copy is full at once, ordinary steps show sooner how many columns it will take.
    boolean crowded = used > FULL * (beganAtZero ? picked.length : MOST_SHARE * columns);
    beganAtZero = used == 0;
    if (crowded || roundsLeft == 0) {
      part = null;
      return null;
    }
    roundsLeft--;
    double[] urges = new double[columns];
    Arrays.setAll(urges, j -> x[j] != 0 ? Double.POSITIVE_INFINITY : urge(j, slope[j]));
    long wanted = Arrays.stream(urges).filter(urge -> urge > 0).count();
    if (wanted == 0) {
      return null;
    }
    if (part != null && Arrays.stream(picked).filter(j -> urges[j] > 0).count() == wanted) {
      return solve(part, x, FINE, timeLeft);
    }
    part = null; // The old copy need not outlive the making of the new.
    double size = Math.max(LEAST_SHARE * columns, Math.min(GROWTH * used, SPARE * (double) wanted));
    picked = largest(urges, (int) Math.min(MOST_SHARE * columns, size));
    part = problem.onColumns(rows, picked);
    return solve(part, x, wanted <= SETTLED * used ? FINE : ROUGH, timeLeft);
  }

  /** Returns how far the slope of an unused column exceeds the penalty's, in its own units. */
  private double urge(int j, double slope) {
    boolean blocked = slope > 0 ? box.lower(j) >= 0 : box.upper(j) <= 0;
    return spreads[j] == 0
        ? Double.NEGATIVE_INFINITY
        : ((blocked ? -1 : 1) * Math.abs(slope) - penalty.l1Weight() * penalty.weight(j))
            / spreads[j];
  }

  /** Returns the rising positions of this many of the largest urges. */
  private int[] largest(double[] urges, int count) {
    double[] sorted = urges.clone();
    Arrays.sort(sorted);
    double least = sorted[columns - count];
    // Ties at the threshold fill only the places that are left.
    long places = Arrays.stream(sorted, columns - count, columns).filter(u -> u == least).count();
    IntStream ties = IntStream.range(0, columns).filter(j -> urges[j] == least).limit(places);
    return IntStream.concat(IntStream.range(0, columns).filter(j -> urges[j] > least), ties)
        .sorted()
        .toArray();
  }

  private double[] solve(LinearProblem part, double[] x, double level, Duration timeLeft) {
    int[] variables = Arrays.copyOf(picked, part.dimension());
    if (problem.intercept) {
      variables[picked.length] = columns;
    }
    Osga.Builder solver =
        Osga.builder()
            .tolerance(0)
            .proof(Proof.OPTIONAL)
            .maxEvaluations((long) effort * columns / picked.length)
            .maxTime(timeLeft)
            .listener(new PlateauStop(level, 0));
    Result result =
        inner.minimize(
            part,
            solver,
            Penalty.elasticNet(penalty.l1Weight(), penalty.l2Weight())
                .weighted(Arrays.stream(picked).mapToDouble(penalty::weight).toArray()),
            n -> new BoxRegion(n, k -> box.lower(variables[k]), k -> box.upper(variables[k])),
            Arrays.stream(variables).mapToDouble(j -> x[j]).toArray());
    if (result.status() == Status.EVALUATION_LIMIT) {
      effort *= 2;
      roundsLeft = effort > MOST_EFFORT ? 0 : roundsLeft;
    }
    double[] solution = result.point();
    double[] point = new double[x.length];
    for (int k = 0; k < variables.length; k++) {
      point[variables[k]] = solution[k];
    }
    roundsLeft = Arrays.equals(point, x) ? 0 : roundsLeft;
    return point;
  }
}
