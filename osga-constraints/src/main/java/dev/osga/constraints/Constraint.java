package dev.osga.constraints;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import dev.osga.Domain;
import dev.osga.Objective;
import dev.osga.constraints.internal.problem.Condition;
import dev.osga.constraints.internal.problem.Inequality;
import dev.osga.constraints.internal.problem.LinearRows;
import dev.osga.constraints.internal.problem.Membership;
import dev.osga.constraints.internal.qp.LimitedRows;
import dev.osga.spi.Region;

/**
 * A convex condition on the point. It is immutable, copies the arrays that it is given, and equals
 * only itself. A bad argument throws {@link IllegalArgumentException} at once.
 */
public final class Constraint {
  private interface Binding {
    Condition bind(String name, double[] start, double[] scratch);
  }

  private final String description;
  private final boolean hasRows;
  private final Binding binding;

  private Constraint(String description, boolean hasRows, Binding binding) {
    this.description = description;
    this.hasRows = hasRows;
    this.binding = binding;
  }

  /**
   * Returns {@code lower[i] <= <a[i], x> <= upper[i]} for each row i. Equal limits make an
   * equation, and an infinite limit is none. Zeros in the rows cost nothing.
   */
  public static Constraint linear(double[][] a, double[] lower, double[] upper) {
    return ofRows(RowInput.dense(a, lower, upper));
  }

  /** Returns the one row {@code lower <= <a, x> <= upper}. */
  public static Constraint linear(double[] a, double lower, double upper) {
    return linear(new double[][] {a}, new double[] {lower}, new double[] {upper});
  }

  /**
   * Returns the same as {@link #linear(double[][], double[], double[])} from compressed rows: row i
   * has {@code values[k]} in column {@code indices[k]} for {@code rowStarts[i] <= k < rowStarts[i +
   * 1]}. A row may list its columns in any order, but each only once.
   *
   * @param columns the number of variables
   */
  public static Constraint linear(
      int columns,
      int[] rowStarts,
      int[] indices,
      double[] values,
      double[] lower,
      double[] upper) {
    return ofRows(RowInput.sparse(columns, rowStarts, indices, values, lower, upper));
  }

  private static Constraint ofRows(LimitedRows rows) {
    int columns = rows.matrix().columns();
    return new Constraint(
        rows.count() == 1 ? "1 linear row" : rows.count() + " linear rows",
        true,
        (name, start, scratch) -> {
          checkArgument(
              rows.count() == 0 || columns == start.length,
              "%s has %s columns, but the start has %s entries; give each row one for each variable",
              name,
              columns,
              start.length);
          return new LinearRows(rows.count() == 0 ? LimitedRows.none(start.length) : rows);
        });
  }

  /**
   * Returns {@code function(x) <= bound}, for a convex function that need not be smooth. Like the
   * objective, it is called only inside the domain and must be finite at the start.
   */
  public static Constraint atMost(Objective function, double bound) {
    requireNonNull(function, "function");
    checkArgument(
        bound > Double.NEGATIVE_INFINITY,
        "the bound must be a number above -Infinity, but is %s",
        bound);
    return new Constraint(
        "a function at most " + bound,
        false,
        (name, start, scratch) -> new Inequality(name, function, bound, start, scratch));
  }

  /**
   * Returns the condition that x lies in another domain. Unlike the solver's own domain, it holds
   * only to the feasibility tolerance, and the objective may be called outside it.
   */
  public static Constraint within(Domain domain) {
    requireNonNull(domain, "domain");
    return new Constraint(
        "within " + domain,
        false,
        (name, start, scratch) -> new Membership(region(name, domain, start.length), start));
  }

  private static Region region(String name, Domain domain, int dimension) {
    Region region = domain.region(dimension);
    checkArgument(
        region.dimension() == dimension,
        "%s has %s coordinates, but the start has %s",
        name,
        region.dimension(),
        dimension);
    return region;
  }

  /** Returns this constraint for one run, in which it has the given place. */
  Condition bind(int index, double[] start, double[] scratch) {
    return binding.bind(name(index), start, scratch);
  }

  String name(int index) {
    return "constraint " + index + " (" + description + ")";
  }

  boolean hasRows() {
    return hasRows;
  }

  @Override
  public String toString() {
    return description;
  }
}
