package dev.osga.solver.domains;

import static org.assertj.core.api.Assertions.assertThat;

import dev.osga.Domain;
import dev.osga.Domains;
import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.Penalty;
import dev.osga.Result;
import dev.osga.prox.monotone.Monotone;
import dev.osga.spi.VectorMath;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An l1 penalty on a set that ties the coordinates together. */
class ExactZerosTest {
  private static final int N = 18;
  private static final int SEEDS = 20;

  @ParameterizedTest
  @ValueSource(
      strings = {"monotone", "monotone:lower=-0.6,upper=0.4", "l1-ball:radius=2", "simplex"})
  void noEntryIsMerelyNearZero(String text) {
    long zeros = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      double[] point = solve(Domains.parse(text), seed).point();

      assertThat(Arrays.stream(point).filter(entry -> entry != 0 && Math.abs(entry) < 1e-11))
          .as("seed %s", seed)
          .isEmpty();
      zeros += Arrays.stream(point).filter(entry -> entry == 0).count();
    }
    assertThat(zeros).isGreaterThan(SEEDS);
  }

  @Test
  void anOrderedSetTakesAboutAsManyProjectionsAsItsBareProjection() {
    long plugin = 0;
    long bare = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      plugin += solve(Monotone.rising(), seed).projections();
      bare += solve(Domains.ofProjection(Monotone.rising().region(N)::project), seed).projections();
    }
    assertThat(plugin).isLessThan(2 * bare);
  }

  /** A lasso whose true coefficients are -1, 0 and 1, with columns in ever less equal units. */
  private static Result solve(Domain domain, int seed) {
    Random random = new Random(seed);
    double[] units = random.doubles(N, 1, 1.5 + seed / 2.0).toArray();
    double[] truth = new double[N];
    Arrays.setAll(truth, j -> Math.floor(3.0 * j / N) - 1);
    double[][] rows = new double[3 * N][N];
    double[] targets = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      Arrays.setAll(rows[i], j -> units[j] * random.nextGaussian());
      targets[i] = VectorMath.dot(rows[i], truth) + random.nextGaussian();
    }
    Objective squares =
        (x, gradient) -> {
          double value = 0;
          for (int i = 0; i < rows.length; i++) {
            double residual = VectorMath.dot(rows[i], x) - targets[i];
            value += residual * residual / 2;
            for (int j = 0; j < N; j++) {
              gradient[j] += residual * rows[i][j];
            }
          }
          return value;
        };
    Result result =
        Osga.builder()
            .domain(domain)
            .build()
            .minimize(Penalty.l1(20).addTo(squares), new double[N]);
    assertThat(result.status().isSolved()).isTrue();
    return result;
  }
}
