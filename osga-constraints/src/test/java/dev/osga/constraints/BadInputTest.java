package dev.osga.constraints;

import static dev.osga.constraints.Functions.NONE;
import static dev.osga.constraints.Functions.solver;
import static dev.osga.constraints.Functions.squaredDistance;
import static dev.osga.constraints.Functions.vector;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.osga.Objective;
import dev.osga.ObjectiveException;
import dev.osga.Osga;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class BadInputTest {
  private static final Objective F = squaredDistance(1, 2);
  private static final Constraint ROW = Constraint.linear(vector(1, 1), 0, 1);

  private static void assertRefused(String message, ThrowingCallable call) {
    assertThatThrownBy(call)
        .isExactlyInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(message);
  }

  @Test
  void denseRows() {
    assertRefused("crossed", () -> Constraint.linear(vector(1), 2, 1));
    assertRefused("limit of row 0 is NaN", () -> Constraint.linear(vector(1), Double.NaN, 1));
    assertRefused("both limits", () -> Constraint.linear(vector(1), NONE, NONE));
    assertRefused("in column 1", () -> Constraint.linear(vector(1, Double.NaN), 0, 1));
    double[][] ragged = {{1, 2}, {1}};
    assertRefused(
        "row 1 has 1 entries", () -> Constraint.linear(ragged, vector(0, 0), vector(1, 1)));
    assertRefused(
        "2 lower", () -> Constraint.linear(new double[][] {{1}}, vector(0, 0), vector(1)));
  }

  @Test
  void sparseRows() {
    assertRefused("rowStarts must rise", () -> sparse(new int[] {0, 1}, 0, 1));
    assertRefused("names column 3", () -> sparse(new int[] {0, 2}, 0, 3));
    assertRefused("column 1 twice", () -> sparse(new int[] {0, 2}, 1, 1));
    assertRefused("1 indices but 2 values", () -> sparse(new int[] {0, 2}, 1));
  }

  private static Constraint sparse(int[] starts, int... indices) {
    return Constraint.linear(3, starts, indices, vector(1, 1), vector(0), vector(1));
  }

  @Test
  void otherArguments() {
    assertRefused("bound must be a number", () -> Constraint.atMost(F, Double.NaN));
    assertRefused("(0, 1)", () -> Constrained.builder(Osga.builder()).feasibilityTolerance(0));
    assertRefused("2 columns, but the start has 3", () -> solver(ROW).minimize(F, new double[3]));
    assertRefused("entry 1 of the start", () -> solver(ROW).minimize(F, vector(0, Double.NaN)));
    assertRefused("start is empty", () -> solver(ROW).minimize(F, vector()));
    assertRefused("not given", () -> solver().minimize(F, vector(0, 0)).multipliers(ROW));
  }

  @Test
  void aFunctionThatFailsIsNamed() {
    Objective failsLater = (x, gradient) -> x[0] > 0.5 ? Double.NaN : 0;
    assertThatThrownBy(() -> solver(Constraint.atMost(failsLater, 1)).minimize(F, vector(0, 0)))
        .isInstanceOf(ObjectiveException.class)
        .hasMessageContaining("constraint 0")
        .hasMessageContaining("NaN");
    assertThatThrownBy(() -> solver(ROW).minimize((x, gradient) -> NONE, vector(0, 0)))
        .isInstanceOf(ObjectiveException.class)
        .hasMessageContaining("infinite at the start");
    assertThatThrownBy(() -> solver(ROW).minimize((x, gradient) -> x[0]++, vector(0, 0)))
        .isInstanceOf(ObjectiveException.class)
        .hasMessageContaining("changed the point");
  }
}
