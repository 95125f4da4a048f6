package dev.osga.solver;

import static dev.osga.solver.Functions.bowl;
import static dev.osga.solver.Functions.funnel;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.Result;
import dev.osga.Status;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A run that is cut short says why, stops at once and keeps the best point it saw. */
class StoppingTest {
  private static final double[] START = new double[30];

  /** Long enough that no improver solves the problem within a few iterations. */
  private static final double[] LONG_START = new double[300];

  private final List<Double> values = new ArrayList<>();
  private Runnable duringEvaluation = () -> {};

  @ParameterizedTest
  @EnumSource
  void atTheLimitOnEvaluations(Mode mode) {
    for (int limit : new int[] {1, 2, 3, 4, 5, 50, 121, 122, 123, 124, 250}) {
      Result result = solve(builder(mode).maxEvaluations(limit), Status.EVALUATION_LIMIT);
      assertThat(result.evaluations()).isEqualTo(limit);
      assertThat(result.message()).contains("evaluations");
    }
  }

  @ParameterizedTest
  @EnumSource
  void atTheLimitOnIterations(Mode mode) {
    for (int limit : new int[] {0, 1, 2}) {
      Result result = solve(builder(mode).maxIterations(limit), Status.ITERATION_LIMIT);
      assertThat(result.iterations()).isEqualTo(limit);
      assertThat(result.message()).contains("iterations");
    }
  }

  @ParameterizedTest
  @EnumSource
  void atTheLimitOnTime(Mode mode) {
    Duration limit = Duration.ofMillis(20);
    duringEvaluation = () -> LockSupport.parkNanos(5_000_000);
    Result result = solve(builder(mode).maxTime(limit), Status.TIME_LIMIT);
    assertThat(result.elapsed()).isGreaterThanOrEqualTo(limit);
    assertThat(result.evaluations()).isLessThan(10);
  }

  @Test
  void neverAtATimeTooLongToCount() {
    Osga solver = Osga.builder().maxTime(ChronoUnit.FOREVER.getDuration()).build();
    assertThat(solver.minimize(bowl(1), START).status()).isEqualTo(Status.CONVERGED);
  }

  @ParameterizedTest
  @EnumSource
  void atTheFirstValueThatReachesTheTarget(Mode mode) {
    Result result = solve(builder(mode).target(100), Status.TARGET_REACHED);
    assertThat(result.value()).isLessThanOrEqualTo(100);
    assertThat(values.subList(0, values.size() - 1)).allMatch(value -> value > 100);
    assertThat(solve(builder(mode).target(1e6), Status.TARGET_REACHED).evaluations()).isOne();
  }

  @ParameterizedTest
  @EnumSource
  void whenTheListenerSaysSo(Mode mode) {
    for (int calls : new int[] {1, 2, 20}) {
      List<Long> seen = new ArrayList<>();
      Osga.Builder builder =
          builder(mode)
              .listener(progress -> seen.add(progress.evaluations()) && seen.size() < calls);
      Result result = solve(builder, Status.STOPPED);
      assertThat(seen).hasSize(calls).startsWith(1L).endsWith(result.evaluations()).isSorted();
    }
  }

  @ParameterizedTest
  @EnumSource
  void whenTheThreadIsInterrupted(Mode mode) {
    duringEvaluation =
        () -> {
          if (values.size() == 10) {
            Thread.currentThread().interrupt();
          }
        };
    try {
      solve(builder(mode), Status.INTERRUPTED);
      assertThat(values).hasSize(10);
      assertThat(Thread.currentThread().isInterrupted()).isTrue();
      assertThat(solve(builder(mode), Status.INTERRUPTED).evaluations()).isOne();
    } finally {
      Thread.interrupted();
    }
  }

  @Test
  void whenTheObjectiveOrListenerThrows() {
    RuntimeException failure = new IllegalStateException("the caller's own");
    Osga listening =
        Osga.builder()
            .listener(
                progress -> {
                  throw failure;
                })
            .build();
    assertThatThrownBy(() -> listening.minimize(bowl(1), START)).isSameAs(failure);
    duringEvaluation =
        () -> {
          if (values.size() == 5) {
            throw failure;
          }
        };
    assertThatThrownBy(() -> solve(Osga.builder(), Status.STOPPED)).isSameAs(failure);
  }

  private static Osga.Builder builder(Mode mode) {
    return mode.configure(Osga.builder(), 0);
  }

  private Result solve(Osga.Builder builder, Status expected) {
    values.clear();
    Objective f =
        (x, g) -> {
          double value = funnel(1).evaluate(x, g);
          values.add(value);
          duringEvaluation.run();
          return value;
        };
    double[] start = expected == Status.TARGET_REACHED ? START : LONG_START;
    Result result = builder.build().minimize(f, start);
    assertThat(result.status()).isEqualTo(expected);
    assertThat(result.status().isSolved()).isFalse();
    assertThat(result.value())
        .isEqualTo(Collections.min(values))
        .isEqualTo(funnel(1).value(result.point(), new double[start.length]));
    return result;
  }
}
