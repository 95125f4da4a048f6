package dev.osga.solver;

import static dev.osga.solver.Functions.bowl;
import static dev.osga.solver.Functions.funnel;
import static dev.osga.solver.Functions.linear;
import static dev.osga.solver.Functions.separable;
import static dev.osga.solver.Numbers.filled;
import static dev.osga.solver.Numbers.gaussian;
import static org.assertj.core.api.Assertions.assertThat;

import dev.osga.Domain;
import dev.osga.Domains;
import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.Penalty;
import dev.osga.Result;
import dev.osga.Status;
import dev.osga.prox.affine.Affine;
import dev.osga.prox.box.Box;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A problem that breaks the method's assumptions is reported as such, and never as solved. */
class IllPosedTest {
  enum Mistake {
    WRONG_SIGN(g -> Arrays.setAll(g, i -> -g[i])),
    ONE_WRONG_SIGN(g -> g[0] = -g[0]),
    LEFT_AT_ZERO(g -> Arrays.fill(g, 0)),
    ONE_LEFT_AT_ZERO(g -> g[g.length - 1] = 0),
    CONSTANT_DROPPED(g -> g[0] += 3),
    OFF_BY_ONE(g -> System.arraycopy(g, 0, g, 1, g.length - 1));

    @SuppressWarnings("ImmutableEnumChecker") // The lambdas hold no state.
    final Consumer<double[]> spoil;

    Mistake(Consumer<double[]> spoil) {
      this.spoil = spoil;
    }
  }

  @ParameterizedTest
  @EnumSource
  void aWrongSubgradient(Mistake mistake) {
    SplittableRandom random = new SplittableRandom(0);
    for (int trial = 0; trial < 40; trial++) {
      Objective right = trial % 2 == 0 ? bowl(1) : funnel(1);
      Objective wrong =
          (x, g) -> {
            double value = right.evaluate(x, g);
            mistake.spoil.accept(g);
            return value;
          };
      Osga.Builder builder =
          Numbers.oneOf(random, Mode.PLAIN, Mode.BUILT_IN)
              .configure(Osga.builder(), 0)
              .domain(Numbers.oneOf(random, Domains.free(), Box.of(-5, 5)));
      assertNotConvex(builder, wrong, gaussian(random.nextInt(2, 9), random), "subgradient");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"PLAIN", "BUILT_IN"})
  void aFunctionThatIsNotConvex(Mode mode) {
    Osga.Builder builder = mode.configure(Osga.builder(), 0);
    Objective root =
        separable(t -> Math.sqrt(Math.abs(t)), t -> 0.5 * t / Math.pow(t * t + 1e-99, 0.75));
    assertNotConvex(builder, root, new double[] {-1.2, 1}, "convex");
    assertNotConvex(builder, separable(Math::cos, t -> -Math.sin(t)), filled(3, 0.3), "convex");
    builder.domain(Box.of(-2, 1));
    assertNotConvex(builder, separable(t -> -t * t, t -> -2 * t), filled(3, 0.1), "convex");
  }

  @ParameterizedTest
  @EnumSource(names = {"PLAIN", "BUILT_IN"})
  void aMuThatIsTooLarge(Mode mode) {
    assertNotConvex(mode.configure(Osga.builder(), 0).mu(100), bowl(1), new double[5], "mu");
  }

  private static void assertNotConvex(
      Osga.Builder builder, Objective f, double[] start, String advice) {
    Result result = builder.build().minimize(f, start);
    assertThat(result.status())
        .as("%s from %s", result, Arrays.toString(start))
        .isEqualTo(Status.NOT_CONVEX);
    assertThat(result.message()).contains(advice);
    assertThat(result.lowerBound()).isEqualTo(Double.NEGATIVE_INFINITY);
  }

  @ParameterizedTest
  @EnumSource(names = {"PLAIN", "BUILT_IN"})
  void aLinearFunctionWithNothingToStopIt(Mode mode) {
    Objective f = linear(1, -2, 3);
    assertUnbounded(mode, Domains.free(), f);
    assertUnbounded(mode, Box.nonnegative(), f);
    assertUnbounded(mode, Affine.hyperplane(filled(3, 1), 1), f);
    assertUnbounded(mode, Domains.free(), Penalty.l1(2.5).addTo(f));
  }

  @Test
  void aValleyThatFallsForEver() {
    assertUnbounded(Mode.BUILT_IN, Domains.free(), valley(bowl(1)));
    assertUnbounded(Mode.BUILT_IN, Domains.free(), valley(funnel(1)));
  }

  @Test
  void aLogarithmThatFallsForEver() {
    assertUnbounded(Mode.BUILT_IN, Box.nonnegative(), separable(t -> -Math.log(t), t -> -1 / t));
  }

  @Test
  void aValueOfMinusInfinity() {
    Objective cliff = separable(t -> t < 0.5 ? Double.NEGATIVE_INFINITY : t, t -> 1);
    assertUnbounded(Mode.BUILT_IN, Domains.free(), cliff);
  }

  /** Returns {@code walls(x0 - x2, x1 - x2) - x2}. */
  private static Objective valley(Objective walls) {
    return (x, g) -> {
      double value = walls.evaluate(new double[] {x[0] - x[2], x[1] - x[2]}, g);
      g[2] = -g[0] - g[1] - 1;
      return value - x[2];
    };
  }

  private static void assertUnbounded(Mode mode, Domain domain, Objective f) {
    Osga solver = mode.configure(Osga.builder(), 0).domain(domain).build();
    Result result = solver.minimize(f, new double[] {1, 3, 2});
    assertThat(result.status()).as("%s on %s", result, domain).isEqualTo(Status.UNBOUNDED);
    assertThat(result.lowerBound()).isEqualTo(Double.NEGATIVE_INFINITY);
  }

  @Test
  void separableClassesHaveNoMinimum() {
    double[][] margins = {{1, 2}, {2, -1}, {3, 1}, {0.5, 0.1}};
    Objective logistic =
        Functions.regression(
            margins,
            new double[4],
            t -> Math.max(0, -t) + Math.log1p(Math.exp(-Math.abs(t))),
            t -> -1 / (1 + Math.exp(t)));
    Result result = Osga.builder().build().minimize(logistic, new double[2]);
    assertThat(result.status()).as("%s", result).isEqualTo(Status.NO_MINIMUM);
  }
}
