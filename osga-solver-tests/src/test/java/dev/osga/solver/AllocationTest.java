package dev.osga.solver;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.osga.Domains;
import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.Penalty;
import dev.osga.Result;
import java.lang.management.ManagementFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Once its work arrays exist, a run allocates nothing of the problem's size. */
class AllocationTest {
  private static final int DIMENSION = 20_000;
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  /** Too badly conditioned to be solved while it is watched. */
  private static final Objective SLOW =
      (x, g) -> {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
          double offset = x[i] - (i % 7 - 1.0) / x.length;
          g[i] = (i + 1.0) * (i + 1.0) * offset;
          sum += g[i] * offset / 2;
        }
        return sum;
      };

  @ParameterizedTest
  @ValueSource(
      strings = {
        "unbounded",
        "box:lower=0,upper=1",
        "simplex",
        "simplex:prox=entropy",
        "ball:radius=0.01",
        "l1-ball:radius=1"
      })
  void inThePlainMethod(String domain) {
    assertSteady(Osga.builder().plain().domain(Domains.parse(domain)), SLOW, 10, 50);
  }

  @ParameterizedTest
  @ValueSource(strings = {"unbounded", "nonnegative", "simplex:sum=2.1"})
  void withImprovers(String domain) {
    assertSteady(Osga.builder().domain(Domains.parse(domain)), SLOW, 130, 260);
  }

  @Test
  void withAPenaltyAndMu() {
    assertSteady(Osga.builder().mu(1), Penalty.l1(1e-3).addTo(SLOW), 130, 260);
  }

  private static void assertSteady(Osga.Builder builder, Objective f, int warmUp, int evaluations) {
    long[] bytes = new long[2];
    builder.listener(
        progress -> {
          bytes[progress.evaluations() <= warmUp ? 0 : 1] =
              THREADS.getCurrentThreadAllocatedBytes();
          return true;
        });
    Result result =
        builder.tolerance(0).maxEvaluations(evaluations).build().minimize(f, new double[DIMENSION]);
    assertThat(result.evaluations()).isEqualTo(evaluations);
    assertThat(bytes[0]).isPositive();
    assertThat(bytes[1] - bytes[0]).isBetween(0L, 4L * DIMENSION);
  }
}
