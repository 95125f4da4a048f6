package dev.osga.constraints.internal.problem;

import dev.osga.Objective;
import dev.osga.Status;
import dev.osga.constraints.internal.qp.LimitedRows;
import dev.osga.internal.SparseRows;
import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Geometry;
import dev.osga.internal.problem.Callback;
import dev.osga.internal.problem.Halt;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** {@code g(x) <= bound} for a convex g, whose outline is its cut. */
public final class Inequality implements Condition {
  /** A value this far below a cut, relative to the largest terms yet, is not rounding. */
  private static final double NOT_CONVEX = 1e-6;

  /** Relative moves: long enough to change rounded terms, too short for curvature to hide that. */
  private static final double[] PROBES = {1e-6, -1e-6, 1e-3, -1e-3};

  private final String name;
  private final Objective function;
  private final Callback callback;
  private final double bound;
  private final double[] gradient;

  /** The variables on which the function has been seen to depend. */
  private int[] support = {};

  private @Nullable Linearization last;
  private double largestTerms;

  /** The gradient is scratch space, which all functions of a run may share. */
  public Inequality(
      String name, Objective function, double bound, double[] start, double[] gradient) {
    this.name = "the function of " + name;
    this.function = function;
    this.bound = bound;
    this.gradient = gradient;
    callback = new Callback(this.name, start);
  }

  @Override
  public int size() {
    return 1;
  }

  @Override
  public Linearization read(double[] x) {
    double value = callback.call(function, x, gradient);
    if (isBeyondSupport()) {
      support =
          IntStream.concat(
                  Arrays.stream(support),
                  IntStream.range(0, x.length).filter(j -> gradient[j] != 0))
              .sorted()
              .distinct()
              .toArray();
    }
    SparseRows row = SparseRows.row(gradient, support);
    double[] norm = {Vectors.maxNorm(row.values)};
    String fault = Double.isFinite(value + norm[0]) ? null : callback.fault(value, gradient);
    Linearization cut = new Linearization(this, x, new double[] {value}, row, norm, fault);
    if (cut.isFinite() && isExact()) {
      requireConvex(cut);
    }
    return cut;
  }

  private boolean isBeyondSupport() {
    int entries = 0;
    for (double entry : gradient) {
      entries += entry != 0 ? 1 : 0;
    }
    for (int j : support) {
      entries -= gradient[j] != 0 ? 1 : 0;
    }
    return entries > 0;
  }

  /** Checks this cut and the last against each other's values. */
  private void requireConvex(Linearization cut) {
    // Terms that cancel in one entry of the slope, as on a cone, show only in the others.
    largestTerms =
        Math.max(largestTerms, Math.abs(cut.values()[0]) + cut.norms()[0] * supportSize(cut.x()));
    if (last != null
        && Math.max(excess(last, cut), excess(cut, last)) > NOT_CONVEX * largestTerms) {
      throw new Halt(
          Status.NOT_CONVEX,
          "A value of "
              + name
              + " lies below its own cut; check that it is convex, and that its subgradient is right.");
    }
    last = cut;
  }

  /**
   * Returns how far values near a cut lie below each other's cuts, beyond their own rounding. That
   * is the rounding of larger terms, which have cancelled inside the function.
   */
  double noiseNear(Linearization cut, Geometry geometry) {
    double terms = Math.abs(cut.values()[0]) + cut.jacobian().absTimes(cut.x())[0];
    double noise = 0;
    for (int k = 0; k < PROBES.length && isExact(); k++) {
      double[] x = Vectors.times(1 + PROBES[k], cut.x());
      geometry.keepInside(x);
      Linearization probe = read(x);
      double dip = Math.max(excess(cut, probe), excess(probe, cut)) - Vectors.ROUNDING * terms;
      noise = dip > noise ? dip : noise;
    }
    return noise;
  }

  private double supportSize(double[] x) {
    return Arrays.stream(support).mapToDouble(j -> Math.abs(x[j])).sum();
  }

  private static double excess(Linearization cut, Linearization at) {
    return cut.values()[0]
        + cut.jacobian().times(at.x())[0]
        - cut.jacobian().times(cut.x())[0]
        - at.values()[0];
  }

  @Override
  public void project(double[] values) {
    values[0] = Math.min(values[0], bound);
  }

  @Override
  public LimitedRows outline(Linearization linearization) {
    double value = linearization.values()[0];
    double limit = bound - value + linearization.jacobian().times(linearization.x())[0];
    // Loosened by the rounding of the value, so that bounds proved from the cut hold.
    limit += 4 * Vectors.EPSILON * Math.abs(value);
    return LimitedRows.one(linearization.jacobian(), Double.NEGATIVE_INFINITY, limit);
  }

  @Override
  public boolean isExact() {
    return function.hasExactSubgradients();
  }

  @Override
  public boolean isLinear() {
    return false;
  }
}
