package dev.osga.solver.domains;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.osga.Domain;
import dev.osga.Domains;
import dev.osga.prox.quadratic.Quadratic;
import dev.osga.spi.ProxFunction;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Compares E and U with a search over each two-dimensional set. The sets and prox functions are
 * written out again here, so the search shares no code with the plugins.
 */
class BruteForceTest {
  /** Stands for infinity: no maximiser of these subproblems is nearly this far out. */
  private static final double FAR = 1e3;

  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  /** The point of a set with the coordinates s and t. */
  interface Chart {
    double[] at(double s, double t);
  }

  /** A set in which s runs between two numbers, and t between two functions of s. */
  record Case(
      Domain domain,
      double from,
      double to,
      DoubleUnaryOperator low,
      DoubleUnaryOperator high,
      Chart chart,
      ToDoubleBiFunction<double[], double[]> divergence) {
    @Override
    public String toString() {
      return domain.toString();
    }
  }

  static Stream<Case> cases() {
    Chart plane = (s, t) -> new double[] {s, t};
    Chart sumOfTwo = (s, t) -> new double[] {s, t, 2 - s - t};
    return Stream.of(
        euclidean("unbounded", -FAR, FAR, s -> -FAR, s -> FAR, plane),
        euclidean("nonnegative", 0, FAR, s -> 0, s -> FAR, plane),
        euclidean("box:lower=-1;0,upper=2;0.5", -1, 2, s -> 0, s -> 0.5, plane),
        euclidean("box:lower=1;-inf,upper=1;0.5", 1, 1, s -> -FAR, s -> 0.5, plane),
        euclidean(
            "ball:radius=2", -2, 2, s -> -Math.sqrt(4 - s * s), s -> Math.sqrt(4 - s * s), plane),
        euclidean("l1-ball", -1, 1, s -> Math.abs(s) - 1, s -> 1 - Math.abs(s), plane),
        euclidean("half-space:normal=1;2,offset=1", -FAR, FAR, s -> -FAR, s -> (1 - s) / 2, plane),
        euclidean("hyperplane:normal=1,offset=2", -FAR, FAR, s -> -FAR, s -> FAR, sumOfTwo),
        euclidean(
            "affine:a=1;1;1;0;0;1;0;-1,b=2;0",
            -FAR,
            FAR,
            s -> -FAR,
            s -> FAR,
            (s, t) -> new double[] {s, t, 2 - s - t, t}),
        euclidean("simplex:sum=2", 0, 2, s -> 0, s -> 2 - s, sumOfTwo),
        euclidean("simplex:sum=2,upper=0.9", 0.2, 0.9, s -> 1.1 - s, s -> 0.9, sumOfTwo),
        new Case(
            Domains.parse("simplex:sum=2,prox=entropy"),
            0,
            2,
            s -> 0,
            s -> 2 - s,
            sumOfTwo,
            (z, c) ->
                2
                    * IntStream.range(0, 3)
                        .mapToDouble(i -> z[i] > 0 ? z[i] * Math.log(z[i] / c[i]) : 0)
                        .sum()),
        new Case(
            Domains.withFree(Domains.parse("simplex:sum=2"), 1),
            0,
            2,
            s -> -FAR,
            s -> FAR,
            (s, t) -> new double[] {s, 2 - s, t},
            BruteForceTest::halfSquare),
        new Case(
            Quadratic.dense(new double[][] {{2, 1}, {1, 4}}),
            -FAR,
            FAR,
            s -> -FAR,
            s -> FAR,
            plane,
            (z, c) ->
                Math.pow(z[0] - c[0], 2)
                    + (z[0] - c[0]) * (z[1] - c[1])
                    + 2 * Math.pow(z[1] - c[1], 2)));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theOracleAgreesWithASearch(Case set) {
    Random random = new Random(1);
    int positive = 0;
    for (int trial = 0; trial < 40; trial++) {
      double s = inside(set.from, set.to, random);
      double[] center =
          set.chart.at(s, inside(set.low.applyAsDouble(s), set.high.applyAsDouble(s), random));
      double[] h = random.doubles(center.length, -3, 3).toArray();
      double gamma = random.nextDouble(-2, 2);
      double q0 = Math.pow(10, random.nextDouble(-2, 1));
      // Where the ratio is positive it is quasi-concave. Elsewhere its numerator stands in for it,
      // which keeps a single peak.
      ToDoubleFunction<double[]> ratio =
          z -> {
            double numerator = -gamma;
            for (int i = 0; i < z.length; i++) {
              numerator -= h[i] * (z[i] - center[i]);
            }
            return numerator > 0
                ? numerator / (q0 + set.divergence.applyAsDouble(z, center))
                : numerator;
          };
      double[] best = search(set, ratio);

      ProxFunction prox = set.domain.region(h.length).prox(center, q0);
      double[] u = new double[h.length];
      double e = prox.solve(gamma, h, u);
      assertThat(e).isCloseTo(Math.max(0, ratio.applyAsDouble(best)), within(1e-9 * (1 + e)));
      if (e > 0) {
        positive++;
        assertThat(u).containsExactly(best, within(1e-4));
      }
    }
    assertThat(positive).isGreaterThan(15);
  }

  private static double[] search(Case set, ToDoubleFunction<double[]> ratio) {
    DoubleFunction<double[]> bestAt =
        s ->
            set.chart.at(
                s,
                argmax(
                    set.low.applyAsDouble(s),
                    set.high.applyAsDouble(s),
                    t -> ratio.applyAsDouble(set.chart.at(s, t))));
    return bestAt.apply(argmax(set.from, set.to, s -> ratio.applyAsDouble(bestAt.apply(s))));
  }

  /** Golden-section search. */
  private static double argmax(double from, double to, DoubleUnaryOperator f) {
    double low = from;
    double high = to;
    double left = f.applyAsDouble(high - GOLDEN * (high - low));
    double right = f.applyAsDouble(low + GOLDEN * (high - low));
    while (high - low > 1e-12) {
      if (left < right) {
        low = high - GOLDEN * (high - low);
        left = right;
        right = f.applyAsDouble(low + GOLDEN * (high - low));
      } else {
        high = low + GOLDEN * (high - low);
        right = left;
        left = f.applyAsDouble(high - GOLDEN * (high - low));
      }
    }
    return (low + high) / 2;
  }

  private static double inside(double from, double to, Random random) {
    double low = Math.max(from, -3);
    return low + random.nextDouble(0.05, 0.95) * (Math.min(to, 3) - low);
  }

  private static Case euclidean(
      String text,
      double from,
      double to,
      DoubleUnaryOperator low,
      DoubleUnaryOperator high,
      Chart chart) {
    return new Case(Domains.parse(text), from, to, low, high, chart, BruteForceTest::halfSquare);
  }

  private static double halfSquare(double[] z, double[] center) {
    double sum = 0;
    for (int i = 0; i < z.length; i++) {
      sum += (z[i] - center[i]) * (z[i] - center[i]) / 2;
    }
    return sum;
  }
}
