package dev.osga;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.osga.spi.Region;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ObjectivesTest {
  private static final Osga FREE = Osga.builder().domain(Domains.free()).build();

  /** The sum of {@code exp(u_i) - (i + 1) u_i}, which is least at {@code u_i = log(i + 1)}. */
  private static double poisson(double[] x, double origin, double unit) {
    return IntStream.range(0, x.length)
        .mapToDouble(i -> Math.exp((x[i] - origin) / unit) - (i + 1) * (x[i] - origin) / unit)
        .sum();
  }

  @ParameterizedTest
  @CsvSource({
    "0, 1, 1",
    "0, 1e-9, 1",
    "0, 1e-25, 1e-20",
    "0, 1e9, 1",
    "0, 1e15, 1e20",
    "1.7e9, 1, 1"
  })
  void valuesAloneFindTheMinimumInAnyUnits(double origin, double unit, double factor) {
    double[] start = new double[6];
    Arrays.fill(start, origin);
    double minimum =
        factor * IntStream.rangeClosed(1, 6).mapToDouble(k -> k - k * Math.log(k)).sum();
    Result result =
        FREE.minimize(Objectives.ofValues(x -> factor * poisson(x, origin, unit)), start);
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.value()).isCloseTo(minimum, within(1e-6 * Math.abs(minimum)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-20, 1e-9, 1e-4, 1, 1e4, 1e12})
  void slopesHaveSixDigitsInAnyUnits(double unit) {
    assertSlope(u -> Math.hypot(1, u), 0.75, 0.6, unit);
    assertSlope(u -> (u - 3) * (u - 3), 3.001, 0.002, unit);
    assertSlope(u -> Math.max(u, 0) + Math.log1p(Math.exp(-Math.abs(u))), 0, 0.5, unit);
    assertSlope(u -> 3 * u, 0, 3, unit);
    assertSlope(u -> -Math.log(u), 1e-3, -1e3, unit);
  }

  /** Cancellation hides the rounding of f, so slopes near the minimum have fewer digits. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-20, 1e-9, 1e-4, 1, 1e4, 1e12})
  void aMinimumOfZeroThroughCancellationIsFound(double unit) {
    Objective f =
        Objectives.ofValues(x -> Math.cosh(x[0] / unit) + Math.cosh(3 * x[1] / unit - 1) - 2);
    Result result = FREE.minimize(f, new double[] {unit, 0});
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.value()).isCloseTo(0, within(1e-14));
  }

  private static void assertSlope(DoubleUnaryOperator f, double at, double slope, double unit) {
    double[] gradient = new double[1];
    Objectives.ofValues(x -> f.applyAsDouble(x[0] / unit))
        .evaluate(new double[] {at * unit}, gradient);
    assertThat(gradient[0] * unit).isCloseTo(slope, within(1e-6 * Math.abs(slope)));
  }

  @Test
  void aFlatStretchAndAnIgnoredVariableHaveNoSlope() {
    double[] gradient = new double[2];
    Objectives.ofValues(x -> 1 + Math.pow(Math.max(0, x[0] - 1), 2))
        .evaluate(new double[2], gradient);
    assertThat(gradient).containsOnly(0);
  }

  @Test
  void aWellScaledGradientCostsTwoCallsForEachVariable() {
    var calls = new AtomicInteger();
    Objective f = Objectives.ofValues(x -> 0.0 * calls.incrementAndGet() + poisson(x, 0, 1));
    f.evaluate(new double[10], new double[10]);
    assertThat(calls).hasValue(21);
    f.value(new double[10], new double[10]);
    assertThat(calls).hasValue(22);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-9, 1e9})
  void differencesStayWithinTheBounds(double unit) {
    // The first two coordinates end on a bound, the third is fixed and the last ends inside.
    Domain box =
        box(new double[] {unit, 0, unit, 0}, new double[] {2 * unit, unit / 2, unit, 9 * unit});
    Region region = box.region(4);
    ToDoubleFunction<double[]> f =
        x -> {
          assertThat(region.contains(x)).as(Arrays.toString(x)).isTrue();
          return poisson(x, 0, unit);
        };
    Result result =
        Osga.builder().domain(box).build().minimize(Objectives.ofValues(f, box), new double[4]);
    double minimum = poisson(new double[] {1, 0.5, 1, Math.log(4)}, 0, 1);
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.value()).isCloseTo(minimum, within(1e-6 * Math.abs(minimum)));
    assertThat(result.lowerBound()).isEqualTo(Double.NEGATIVE_INFINITY);
  }

  @Test
  void noWrapperMakesAProofOfDifferences() {
    Objective concave = Objectives.ofValues(x -> -poisson(x, 0, 1));
    Objective f = Penalty.elasticNet(0.5, 1).addTo(Objectives.negate(concave));
    Result result = FREE.minimize(f, new double[3]);
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.lowerBound()).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(result.point()[0]).isZero();
  }

  @Test
  void aNegatedConcaveFunctionIsMaximisedWithABound() {
    Objective profit =
        (x, slope) -> {
          slope[0] = 1 / x[0] - 0.5;
          return Math.log(x[0]) - x[0] / 2;
        };
    Result result =
        Osga.builder()
            .domain(box(new double[] {0}, new double[] {100}))
            .build()
            .minimize(Objectives.negate(profit), new double[] {50});
    assertThat(result.status()).isEqualTo(Status.CERTIFIED);
    assertThat(Math.log(2) - 1).isBetween(-result.value() - 1e-15, -result.lowerBound());
  }

  private static Domain box(double[] lower, double[] upper) {
    return dimension ->
        new Region(dimension) {
          @Override
          public void project(double[] x) {
            Arrays.setAll(x, i -> Math.min(Math.max(x[i], lower[i]), upper[i]));
          }

          @Override
          public boolean contains(double[] x) {
            return IntStream.range(0, x.length).allMatch(i -> lower[i] <= x[i] && x[i] <= upper[i]);
          }

          @Override
          public double lower(int i) {
            return lower[i];
          }

          @Override
          public double upper(int i) {
            return upper[i];
          }

          @Override
          public boolean isSeparable(int i) {
            return true;
          }
        };
  }
}
