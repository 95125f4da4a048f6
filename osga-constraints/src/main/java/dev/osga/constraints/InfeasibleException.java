package dev.osga.constraints;

import dev.osga.constraints.internal.feasibility.Conflict;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** No point of the domain meets the constraints. The message names those in conflict. */
public final class InfeasibleException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  private static final int MOST_ROWS_NAMED = 10;

  /** Sums of many numbers that were held as floats can conflict by this much. */
  private static final double SINGLE_PRECISION = 1e-5;

  /** The point of least violation. */
  private final double[] point;

  /** The violation there. */
  private final double violation;

  // Constraints hold the user's functions, which need not be serializable.
  private final transient @Nullable Map<Constraint, int[]> conflicts;

  private InfeasibleException(
      String message, double[] point, double violation, Map<Constraint, int[]> conflicts) {
    super(message);
    this.point = point;
    this.violation = violation;
    this.conflicts = conflicts;
  }

  static InfeasibleException of(Conflict conflict, List<Constraint> constraints) {
    Map<Constraint, int[]> conflicts = new LinkedHashMap<>();
    List<String> names = new ArrayList<>();
    for (int index = 0; index < constraints.size(); index++) {
      Constraint constraint = constraints.get(index);
      double[] parts = conflict.parts[index];
      int[] rows = IntStream.range(0, parts.length).filter(i -> parts[i] != 0).toArray();
      if (rows.length > 0) {
        conflicts.put(constraint, constraint.hasRows() ? rows : new int[0]);
        boolean nameRows = constraint.hasRows() && parts.length > 1;
        names.add((nameRows ? name(rows) + " of " : "") + constraint.name(index));
      }
    }
    double violation = conflict.position.violation();
    String message =
        String.format(
            Locale.ROOT,
            "no point of the domain meets %s; the best one has a relative violation of %.2g, so"
                + " %s",
            String.join(" together with ", names),
            violation,
            violation < SINGLE_PRECISION
                ? "if that is the rounding of the data, set feasibilityTolerance above it"
                : "loosen a limit or widen the domain");
    return new InfeasibleException(message, conflict.position.x(), violation, conflicts);
  }

  private static String name(int[] rows) {
    return (rows.length == 1 ? "row " : "rows ")
        + Arrays.stream(rows)
            .limit(MOST_ROWS_NAMED)
            .mapToObj(Integer::toString)
            .collect(Collectors.joining(", "))
        + (rows.length > MOST_ROWS_NAMED
            ? " and " + (rows.length - MOST_ROWS_NAMED) + " more"
            : "");
  }

  /** Returns the point of the domain with the least sum of squared distances to the constraints. */
  public double[] point() {
    return point.clone();
  }

  /** Returns the {@linkplain ConstrainedResult#violation relative violation} at the point. */
  public double violation() {
    return violation;
  }

  /**
   * Returns constraints that cannot hold together in the domain, in the order given. They need not
   * be the fewest that do so. The list is empty after deserialization.
   */
  public List<Constraint> conflicts() {
    return conflicts == null ? List.of() : List.copyOf(conflicts.keySet());
  }

  /** Returns the rows of a linear constraint that take part, counted from 0; otherwise none. */
  public int[] rows(Constraint constraint) {
    int[] rows = conflicts == null ? null : conflicts.get(constraint);
    return rows == null ? new int[0] : rows.clone();
  }
}
