package dev.osga.constraints.internal.problem;

import dev.osga.constraints.internal.qp.Accuracy;
import dev.osga.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The constraints of one run, their multipliers, and what it takes to meet them. */
public final class FeasibleSet {
  /**
   * A row whose variables all vanish has no size of its own. Its largest term then counts as if its
   * variable were this share of 1, or of the point's size if that is less.
   */
  private static final double LEAST_SIZE = 0.01;

  /** Near the origin, this share of the largest coordinate yet stands in for a point's size. */
  private static final double SIZE_AT_ORIGIN = 1e-4;

  /** Quadratic programs leave this share of the tolerance to rounding and to curved constraints. */
  private static final double MARGIN = 0.5;

  /** Methods aim at least this close, so that a looser tolerance changes none of their steps. */
  private static final double LOOSEST_AIM = 1e-8;

  private final List<Condition> conditions;
  private final double tolerance;
  private double[][] multipliers;
  private double largestCoordinate;
  private @Nullable Position last;

  public FeasibleSet(List<Condition> conditions, double tolerance) {
    this.conditions = conditions;
    this.tolerance = tolerance;
    multipliers = zeroMultipliers();
  }

  public double[][] multipliers() {
    return multipliers;
  }

  void setMultipliers(double[][] newMultipliers) {
    multipliers = newMultipliers;
  }

  /** Returns the relative violation that methods aim to stay within. */
  public double aim() {
    return MARGIN * Math.min(tolerance, LOOSEST_AIM);
  }

  public List<Condition> conditions() {
    return conditions;
  }

  public double tolerance() {
    return tolerance;
  }

  public boolean hasExactSubgradients() {
    return conditions.stream().allMatch(Condition::isExact);
  }

  /** Reads the constraints at a point of the domain, unless that was the last one. */
  public Position at(double[] point) {
    if (last != null && Arrays.equals(last.x(), point)) {
      return last;
    }
    double[] x = point.clone();
    if (last == null) {
      noteSize(x);
    }
    double leastSize = leastSize(x);
    List<Linearization> linearizations = new ArrayList<>(conditions.size());
    double violation = 0;
    for (Condition condition : conditions) {
      Linearization linearization = condition.read(x);
      linearizations.add(linearization);
      violation = Math.max(violation, linearization.violation(leastSize));
    }
    last = new Position(this, x, linearizations, violation);
    return last;
  }

  /** Returns whether a point meets all constraints but the functions. */
  public boolean holdsLinearParts(double[] x) {
    double leastSize = leastSize(x);
    return conditions.stream()
        .filter(Condition::isLinear)
        .allMatch(
            condition ->
                condition.read(x).violation(leastSize)
                    <= (condition instanceof Membership ? 2 * aim() : tolerance));
  }

  /** Moves the limits of rows whose conflict is within the tolerance to a point that meets it. */
  public void widenTo(Position position) {
    position.linearizations().forEach(part -> part.condition().widen(part.values()));
    last = new Position(this, position.x(), position.linearizations(), position.violation());
  }

  /** Returns an accuracy at which the solution of a quadratic program meets the rows. */
  public Accuracy accuracy(double share, double gap) {
    return new Accuracy(share, gap, aim(), this::leastSize);
  }

  public double[][] zeroMultipliers() {
    return conditions.stream()
        .map(condition -> new double[condition.size()])
        .toArray(double[][]::new);
  }

  /** Takes note of a point that was the best. A mere probe may lie absurdly far out. */
  public void noteSize(double[] x) {
    double largest = Math.max(largestCoordinate, Vectors.maxNorm(x));
    largestCoordinate = largest > 0 ? largest : 1;
  }

  public double leastSize(double[] x) {
    double size = Math.max(Vectors.maxNorm(x), SIZE_AT_ORIGIN * largestCoordinate);
    return LEAST_SIZE * (size > 0 ? Math.min(1, size) : 1);
  }
}
