package dev.osga.prox.monotone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.osga.Domain;
import dev.osga.Domains;
import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.Result;
import dev.osga.Status;
import dev.osga.spi.Region;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MonotoneTest {
  @Test
  void poolsTheViolators() {
    assertThat(projected(Monotone.rising(), 1, 4, 3, 2, 9)).containsExactly(1, 3, 3, 3, 9);
    assertThat(projected(Monotone.falling(2, 5), 9, 3, 4, 0)).containsExactly(5, 3.5, 3.5, 2);
    assertThat(projected(Monotone.rising(), 0.1, 0.1, 0.1)).containsOnly(0.1);
  }

  @Test
  void aBoundHoldsAWholePool() {
    // Clamping the projection on the cone, (2, 2), would give (2, 3).
    assertThat(projected(Domains.parse("monotone:lower=0;3"), 4, 0)).containsExactly(3, 3);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void linearMinimumIsTheLeastOverAllVertices(boolean rising) {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      double[] lower = random.ints(4, -2, 1).asDoubleStream().toArray();
      double[] upper = random.ints(4, 0, 3).asDoubleStream().toArray();
      double[] h = random.ints(4, -3, 4).asDoubleStream().toArray();
      Domain domain = rising ? Monotone.rising(lower, upper) : Monotone.falling(lower, upper);
      Region region = domain.region(4);
      double[] origin = projected(domain, random.doubles(4, -2, 2).toArray());
      double least = 0;
      for (int code = 0; code < 625; code++) {
        double[] z = {code % 5 - 2, code / 5 % 5 - 2, code / 25 % 5 - 2, code / 125 % 5 - 2};
        double rise = 0;
        for (int i = 0; i < z.length; i++) {
          rise += h[i] * (z[i] - origin[i]);
        }
        least = region.contains(z) ? Math.min(least, rise) : least;
      }
      assertThat(region.linearMinimum(h, origin)).isCloseTo(least, within(1e-12));
    }
  }

  @Test
  void onTheConeOnlySlopesOfItsDualHaveAMinimum() {
    Region cone = Monotone.rising().region(2);
    double[] origin = {1, 3};
    assertThat(cone.linearMinimum(new double[] {-1, 1}, origin)).isCloseTo(-2, within(1e-12));
    assertThat(cone.linearMinimum(new double[] {1, -1}, origin)).isInfinite().isNegative();
    assertThat(cone.linearMinimum(new double[] {-1, 2}, origin)).isInfinite().isNegative();
  }

  @Test
  void aWeightedFitBetweenBoundsIsProved() {
    Random random = new Random(2);
    double[] y = new double[2000];
    Arrays.setAll(y, i -> Math.sqrt(i) / 45 + random.nextGaussian() / 5);
    double[] scales = random.doubles(y.length, 0.1, 10).toArray();
    Objective loss =
        (x, gradient) -> {
          double value = 0;
          for (int i = 0; i < x.length; i++) {
            gradient[i] = (x[i] - y[i]) / scales[i];
            value += gradient[i] * (x[i] - y[i]) / 2;
          }
          return value;
        };
    Domain domain = Monotone.rising(0, 1);
    double[] fit = y.clone();
    domain.region(y.length).weightedProjection().project(fit, scales);
    double minimum = loss.evaluate(fit, new double[y.length]);
    Result result = Osga.builder().domain(domain).build().minimize(loss, new double[y.length]);
    assertThat(result.status()).isEqualTo(Status.CERTIFIED);
    assertThat(minimum).isBetween(result.lowerBound(), result.value() * (1 + 1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "monotone:order=up | rising or falling",
        "monotone:lower=2,upper=1 | at least 2 and at most 1",
        "monotone:lower=inf | no rising sequence",
        "monotone:lower=2;0;0,upper=3;3;1 | at index 0 it would be at least 2 and at most 1",
        "monotone:order=falling,lower=0;0;2,upper=1;3;3 | no falling sequence",
        "monotone:upper=1;2 | 2 upper bounds for 3 coordinates"
      })
  void badTextNamesItsCause(String text, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Domains.parse(text).region(3))
        .withMessageContaining(cause);
  }

  private static double[] projected(Domain domain, double... x) {
    domain.region(x.length).project(x);
    return x;
  }

  @Test
  void aPoolWhoseSumOverflowsGetsItsMean() {
    double[] x = {1.7e308, 1.5e308, 1e308};

    Monotone.rising().region(3).project(x);

    assertThat(x).containsOnly(new double[] {1.4e308}, within(1e294));
  }
}
