package dev.osga.solver;

import static dev.osga.solver.Numbers.filled;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import dev.osga.ObjectiveException;
import dev.osga.Osga;
import dev.osga.Result;
import dev.osga.Status;
import dev.osga.prox.box.Box;
import dev.osga.spi.StructuredObjective;
import dev.osga.spi.Surrogate;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** A surrogate's shortcuts may speed a run up, and cannot spoil it. */
class ShortcutTest {
  private static final int N = 40;
  private static final double MINIMUM = 1;

  private final double[] minimizer = new Random(1).doubles(N, -1, 1).toArray();
  private final List<Duration> timesLeft = new ArrayList<>();
  private final Osga.Builder solver = Osga.builder().domain(Box.of(-1, 1));

  @Test
  void aGoodOneEndsTheRunAtOnce() {
    assertThat(solve(x -> null).evaluations()).isGreaterThan(50);
    assertThat(solve(x -> minimizer).evaluations()).isLessThan(5);
  }

  @Test
  void uselessOnesDoNotKeepTheRunFromItsProof() {
    Random random = new Random(2);
    solve(x -> x);
    solve(x -> filled(N, Double.NaN));
    solve(x -> filled(N, 1e300));
    solve(x -> Arrays.stream(minimizer).map(v -> -v).toArray());
    solve(x -> random.doubles(N, -9, 9).toArray());
    solve(x -> Arrays.stream(x).map(Math::nextUp).toArray());
  }

  @Test
  void theOfferedArrayIsLeftAsItWas() {
    double[] outside = filled(N, 7);
    solve(x -> outside);
    assertThat(outside).containsOnly(7);
  }

  @Test
  void aWrongLengthIsNamed() {
    assertThatExceptionOfType(ObjectiveException.class)
        .isThrownBy(() -> solve(x -> new double[3]))
        .withMessageContaining("a shortcut of 3 entries for 40 variables");
  }

  @Test
  void theSurrogateIsToldWhatRemainsOfTheTimeLimit() {
    solver.maxTime(Duration.ofDays(1));
    solve(x -> null);
    assertThat(timesLeft.get(timesLeft.size() - 1))
        .isPositive()
        .isLessThanOrEqualTo(timesLeft.get(0))
        .isLessThanOrEqualTo(Duration.ofDays(1));
  }

  private Result solve(UnaryOperator<double[]> shortcut) {
    Result result = solver.build().minimize(new Bowl(shortcut), new double[N]);
    assertThat(result.status()).isEqualTo(Status.CERTIFIED);
    assertThat(result.value()).isCloseTo(MINIMUM, within(1e-6));
    assertThat(result.lowerBound()).isLessThanOrEqualTo(MINIMUM);
    return result;
  }

  /** An ill-conditioned quadratic that insists on points of the box. */
  private final class Bowl implements StructuredObjective, Surrogate {
    private final UnaryOperator<double[]> shortcut;

    Bowl(UnaryOperator<double[]> shortcut) {
      this.shortcut = shortcut;
    }

    @Override
    public double evaluate(double[] x, double[] gradient) {
      assertThat(Arrays.stream(x).allMatch(v -> Math.abs(v) <= 1)).isTrue();
      double value = MINIMUM;
      for (int i = 0; i < N; i++) {
        gradient[i] = (1 + i * i) * (x[i] - minimizer[i]);
        value += gradient[i] * (x[i] - minimizer[i]) / 2;
      }
      return value;
    }

    @Override
    public Surrogate surrogate(double[] start) {
      return this;
    }

    @Override
    public double[] shortcut(double[] x, double[] slope, double[] step, Duration timeLeft) {
      timesLeft.add(timeLeft);
      return shortcut.apply(x);
    }
  }
}
