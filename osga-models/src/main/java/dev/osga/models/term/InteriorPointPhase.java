package dev.osga.models.term;

import dev.osga.Penalty;
import dev.osga.internal.SparseRows;
import dev.osga.models.operator.BandOrdering;
import dev.osga.models.operator.OperatorEntries;
import dev.osga.spi.Region;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Decides when a run turns to the {@link InteriorPoint} method, and lends its multipliers to the
 * surrogate.
 *
 * <p>Most sums are solved sooner without it, and which cannot be told in advance. So it begins once
 * the run has spent about half of what it is expected to cost: then neither choice is wrong by more
 * than a small factor. Finding the operators' entries is rationed in the same way: it may take as
 * many products as the evaluations have, two each.
 */
final class InteriorPointPhase {
  /** The first look at the operators comes after this many evaluations, and the next at twice. */
  private static final double FIRST_LOOK = 16;

  /** By now the memory, and not the time, is what has ruled the method out. */
  private static final double LAST_LOOK = 1e6;

  /** Half of a usual number of steps. */
  private static final double STEPS_TO_WAIT = 12;

  /**
   * With steps that cost no more evaluations than this, as in a narrow band, the method takes about
   * as long as an easy run without it and is far more exact. It then begins at the first look.
   */
  private static final double CHEAP_STEP = 24;

  /** Evaluations without a lower value, after which any cost is better than the stall ahead. */
  private static final int PATIENCE = 1500;

  /** The most numbers that the method may hold: 256 MB, or a quarter of a smaller heap. */
  private static final long MAX_NUMBERS =
      Math.min(256 << 20, Runtime.getRuntime().maxMemory() / 4) / Double.BYTES;

  /** The numbers that it holds for each row, apart from the factors. */
  private static final int NUMBERS_PER_ROW = 48;

  /** The same for each entry, which is held in several forms while the plan is made. */
  private static final int NUMBERS_PER_ENTRY = 8;

  // Rough times of a step, in multiply-adds.
  private static final double COST_PER_ROW = 100;
  private static final double COST_PER_ROTATION = 30;
  private static final double COST_PER_ROTATED_ENTRY = 1;

  /** Widens the smoothing until the rounding of x no longer shows in the multipliers. */
  private static final double WIDENING = 1e8;

  private final List<Summand> summands;
  private final double[][] centers;
  private final double[] widths;
  private final double[] firstWidths;
  private final double evaluationCost;
  private double spent;
  private double leastValue = Double.POSITIVE_INFINITY;
  private long evaluations;
  private long lastGain;
  private double due = FIRST_LOOK;
  private @Nullable Plan plan;
  private @Nullable Attempt attempt;

  private record Plan(RowProblem problem, BandOrdering ordering) {}

  /** Keeps the centres and the widths, and changes them while the method runs. */
  InteriorPointPhase(
      List<Summand> summands, double[][] centers, double[] widths, double evaluationCost) {
    this.summands = summands;
    this.centers = centers;
    this.widths = widths;
    this.firstWidths = widths.clone();
    this.evaluationCost = evaluationCost;
  }

  /** Notes an evaluation, or a Hessian that took the time of this many. */
  void charge(double cost) {
    spent += cost;
    evaluations++;
  }

  /** Returns the method's next point, or null if it is not running. The loss is that at x. */
  double @Nullable [] nextIterate(double[] x, double loss, Region region, Penalty penalty) {
    if (due < Double.POSITIVE_INFINITY && isStuckAt(loss + penalty.value(x))) {
      spent = Math.max(spent, due);
    }
    if (plan == null && spent >= due) {
      due = look(region, penalty);
    }
    if (plan != null && spent >= due) {
      attempt = new Attempt(plan, x);
      plan = null;
      due = Double.POSITIVE_INFINITY;
    }
    return attempt == null ? null : attempt.next();
  }

  private boolean isStuckAt(double value) {
    if (value < leastValue) {
      leastValue = value;
      lastGain = evaluations;
    }
    return evaluations - lastGain > PATIENCE;
  }

  /** Makes a plan if it can, and returns when to begin or else to look again. */
  private double look(Region region, Penalty penalty) {
    long rows = RowProblem.rowCount(summands, region, penalty);
    if (rows * NUMBERS_PER_ROW > MAX_NUMBERS
        || summands.isEmpty()
        || penalty.groupWeight() > 0
        || !IntStream.range(0, region.dimension()).allMatch(region::isSeparable)) {
      return Double.POSITIVE_INFINITY;
    }
    List<Summand> losses = new ArrayList<>();
    for (Summand summand : summands) {
      Summand loss = summand.atom().asLossSum(summand.weight(), summand.operator());
      if (loss == null) {
        return Double.POSITIVE_INFINITY;
      }
      losses.add(loss);
    }
    List<SparseRows> entries = new ArrayList<>();
    long affordable = affordableEntries(rows);
    for (Summand loss : losses) {
      SparseRows found = OperatorEntries.nonzeros(loss.operator(), 2 * evaluations, affordable);
      if (found == null) {
        return spent < LAST_LOOK ? 2 * spent : Double.POSITIVE_INFINITY;
      }
      entries.add(found);
      affordable -= found.entries();
    }
    RowProblem problem = new RowProblem(losses, entries, region, penalty);
    BandOrdering ordering = BandOrdering.of(problem.matrix);
    double length = ordering.rowLength();
    double factors = (2.0 * problem.rows() + region.dimension()) * length;
    if (factors + (double) problem.rows() * NUMBERS_PER_ROW > MAX_NUMBERS) {
      return Double.POSITIVE_INFINITY;
    }
    plan = new Plan(problem, ordering);
    return waitFor(problem.rows(), length);
  }

  /** Returns the most entries at which the method could be due: rows are at least that long. */
  private long affordableEntries(long rows) {
    int length = 1;
    while (waitFor(rows, length) <= spent && rows * length * NUMBERS_PER_ENTRY < MAX_NUMBERS / 2) {
      length *= 2;
    }
    return rows * length;
  }

  private double waitFor(long rows, double rowLength) {
    double perRow =
        COST_PER_ROW + rowLength * (COST_PER_ROTATION + COST_PER_ROTATED_ENTRY * rowLength);
    double step = 1 + rows * perRow / evaluationCost;
    return step <= CHEAP_STEP ? 0 : STEPS_TO_WAIT * step;
  }

  /** A run of the method, and the state to go back to should it fail. */
  private final class Attempt {
    private final RowProblem problem;
    private final InteriorPoint method;
    private final double[] oldPoint;
    private final double[][] oldCenters =
        Arrays.stream(centers).map(double[]::clone).toArray(double[][]::new);
    private final double[] oldWidths = widths.clone();

    Attempt(Plan plan, double[] x) {
      problem = plan.problem;
      method = new InteriorPoint(problem, plan.ordering, x);
      oldPoint = x.clone();
    }

    double @Nullable [] next() {
      if (method.advance()) {
        for (int k = 0; k < centers.length; k++) {
          RowProblem.Span span = problem.spans.get(k);
          Arrays.setAll(centers[k], i -> method.multiplier(span.first() + i) / span.weight());
          widths[k] = WIDENING * firstWidths[k];
        }
        return method.point();
      }
      attempt = null;
      if (method.hasConverged()) {
        return null;
      }
      System.arraycopy(oldCenters, 0, centers, 0, centers.length);
      System.arraycopy(oldWidths, 0, widths, 0, widths.length);
      return oldPoint;
    }
  }
}
