package dev.osga.constraints;

import static dev.osga.constraints.Functions.NONE;
import static dev.osga.constraints.Functions.l1Distance;
import static dev.osga.constraints.Functions.solver;
import static dev.osga.constraints.Functions.squaredDistance;
import static dev.osga.constraints.Functions.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.osga.Osga;
import dev.osga.prox.ball.Ball;
import dev.osga.prox.box.Box;
import dev.osga.prox.simplex.Simplex;
import org.junit.jupiter.api.Test;

class InfeasibleTest {
  private static InfeasibleException failure(Constrained solver) {
    return assertThrows(
        InfeasibleException.class, () -> solver.minimize(squaredDistance(1, 2), new double[2]));
  }

  @Test
  void theMessageNamesTheRows() {
    Constraint idle = Constraint.linear(vector(1, -1), -50, 50);
    Constraint rows =
        Constraint.linear(
            new double[][] {{1, 1}, {0, 1}, {2, 2}}, vector(1, -9, 6), vector(1, 9, 6));
    InfeasibleException e = failure(solver(idle, rows));
    assertThat(e).hasMessageContaining("rows 0, 2 of constraint 1 (3 linear rows)");
    assertThat(e.conflicts()).containsExactly(rows);
    assertThat(e.rows(idle)).isEmpty();
    assertThat(e.point()[0] + e.point()[1]).isCloseTo(2, within(1e-6));
    assertThat(e.violation()).isCloseTo(0.5, within(1e-3));
  }

  @Test
  void aRowBeyondTheDomain() {
    Constraint row = Constraint.linear(vector(1, 2), 5, NONE);
    assertThat(failure(solver(Osga.builder().domain(Box.of(0, 1)), row)).point())
        .containsExactly(vector(1, 1), within(1e-6));
    assertThat(failure(solver(Osga.builder().domain(Simplex.of(1)), row)).point())
        .containsExactly(vector(0, 1), within(1e-6));
    assertThat(failure(solver(Osga.builder().domain(Ball.l2(2)), row)).point())
        .containsExactly(vector(2 / Math.sqrt(5), 4 / Math.sqrt(5)), within(1e-4));
  }

  @Test
  void aRowOfZerosThatMustBePositive() {
    Constraint row = Constraint.linear(vector(0, 0), 1, 2);
    assertThat(failure(solver(row)).conflicts()).containsExactly(row);
  }

  @Test
  void aFunctionThatNeverFallsToItsBound() {
    Constraint smooth = Constraint.atMost(squaredDistance(3, 4), -1);
    assertThat(failure(solver(smooth)).point()).containsExactly(vector(3, 4), within(1e-3));
    Constraint kinked = Constraint.atMost(l1Distance(3, 4), -1);
    assertThat(failure(solver(kinked)).point()).containsExactly(vector(3, 4), within(1e-3));
  }

  @Test
  void twoDiscsApart() {
    Constraint left = Constraint.within(Ball.l2(1));
    Constraint idle = Constraint.atMost(squaredDistance(0, 0), 100);
    Constraint right = Constraint.atMost(squaredDistance(1.5, 1.5), 1);
    InfeasibleException e = failure(solver(left, idle, right));
    assertThat(e.conflicts()).containsExactly(left, right);
    assertThat(e.point()).containsExactly(vector(0.75, 0.75), within(0.02));
  }
}
