package dev.osga.constraints.internal.problem;

import dev.osga.Objective;
import dev.osga.constraints.internal.linalg.SparseRows;
import dev.osga.constraints.internal.linalg.Vectors;
import dev.osga.constraints.internal.qp.Rows;
import dev.osga.spi.VectorMath;

/** {@code g(x) <= bound} for a convex g, whose outline is its cut. */
public final class FunctionBlock implements Block {
  private final Callback function;
  private final boolean exact;
  private final double bound;
  private final SparseRows pattern;

  public FunctionBlock(String name, Objective function, double bound, int dimension) {
    this.function = new Callback("the function of " + name, function);
    exact = function.hasExactSubgradients();
    this.bound = bound;
    pattern = SparseRows.fullRow(new double[dimension]);
  }

  @Override
  public int size() {
    return 1;
  }

  @Override
  public Reading read(double[] x) {
    double[] gradient = new double[x.length];
    double[] value = {function.evaluate(x, gradient)};
    SparseRows jacobian = new SparseRows(x.length, pattern.starts, pattern.indices, gradient);
    return new Reading(this, x, value, jacobian, new double[] {Vectors.maxNorm(gradient)});
  }

  @Override
  public void project(double[] values) {
    values[0] = Math.min(values[0], bound);
  }

  @Override
  public Rows outline(Reading reading) {
    double value = reading.values()[0];
    double limit = bound - value + VectorMath.dot(reading.jacobian().values, reading.x());
    // Loosened by the rounding of the value, so that bounds proved from the cut hold.
    limit += 4 * Vectors.EPSILON * Math.abs(value);
    return Rows.one(reading.jacobian(), Double.NEGATIVE_INFINITY, limit);
  }

  @Override
  public boolean isExact() {
    return exact;
  }

  @Override
  public boolean isLinear() {
    return false;
  }
}
