package dev.osga.models.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class ParallelTest {
  @Test
  void runsEveryTaskOnceAlsoWhenNested() {
    int[] runs = new int[40 * 30];
    Parallel.forEach(40, outer -> Parallel.forEach(30, inner -> runs[30 * outer + inner]++));
    assertThat(runs).containsOnly(1);
  }

  @Test
  void passesOnATasksFailure() {
    assertThatIllegalStateException()
        .isThrownBy(
            () ->
                Parallel.forEach(
                    9,
                    task -> {
                      if (task == 7) {
                        throw new IllegalStateException("seven");
                      }
                    }))
        .withMessage("seven");
  }

  @Test
  void anInterruptedCallerFinishesAndKeepsItsFlag() {
    AtomicInteger runs = new AtomicInteger();
    Thread.currentThread().interrupt();
    Parallel.forEach(100, task -> runs.incrementAndGet());
    assertThat(Thread.interrupted()).isTrue();
    assertThat(runs).hasValue(100);
  }
}
