package dev.osga.solver;

import static dev.osga.solver.Functions.linear;
import static dev.osga.solver.Numbers.dot;
import static dev.osga.solver.Numbers.gaussian;
import static dev.osga.solver.Numbers.magnitude;
import static dev.osga.solver.Numbers.oneOf;
import static dev.osga.solver.Numbers.times;
import static dev.osga.solver.Numbers.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.osga.Domain;
import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.Result;
import dev.osga.Status;
import dev.osga.constraints.Constrained;
import dev.osga.constraints.Constraint;
import dev.osga.prox.affine.Affine;
import dev.osga.prox.monotone.Monotone;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * A function of {@code <w, x>} alone, where that is at most b. Its minimisers fill a level edge of
 * the set that has no end, and far along it rounding yields values below the minimum.
 */
class LevelEdgeTest {
  private static final int SEEDS = 1000;

  /** How the limit is stated. */
  enum Edge {
    HYPERPLANE,
    HALF_SPACE,
    TWO_EQUATIONS,
    MONOTONE_CONE,
    EQUALITY_ROW,
    INEQUALITY_ROW,
    FUNCTION,
    SET
  }

  /** A rising function of the slack, and its derivative. */
  private enum Profile {
    LINEAR(s -> s, s -> 1),
    QUADRATIC(s -> (s + 1) * (s + 1), s -> 2 * (s + 1)),
    HYPERBOLIC(s -> Math.hypot(1, s + 1), s -> (s + 1) / Math.hypot(1, s + 1)),
    KINKED(s -> Math.abs(s + 1), s -> Math.signum(s + 1));

    @SuppressWarnings("ImmutableEnumChecker") // The lambdas hold no state.
    private final DoubleUnaryOperator value;

    @SuppressWarnings("ImmutableEnumChecker")
    private final DoubleUnaryOperator slope;

    Profile(DoubleUnaryOperator value, DoubleUnaryOperator slope) {
      this.value = value;
      this.slope = slope;
    }
  }

  @ParameterizedTest
  @EnumSource
  void aLevelEdgeLeadsNoRunAway(Edge edge) {
    for (int seed = 0; seed < SEEDS; seed++) {
      findsTheMinimum(edge, seed);
    }
  }

  @ParameterizedTest(name = "{2}")
  @CsvSource({
    "HYPERPLANE, 4678, a projection that is exact only in norm tilts a badly scaled plane",
    "TWO_EQUATIONS, 2569, the line search follows a level step",
    "INEQUALITY_ROW, 1134, a far iterate that is not the best passes for a ray",
    "INEQUALITY_ROW, 5105, a tolerance that shrinks passes for a value below a cut",
    "INEQUALITY_ROW, 7476, gains that are rounding keep the quadratic steps going",
    "SET, 3256, accelerated steps compound small growths of the residual"
  })
  void rareWaysToBeLedAway(Edge edge, int seed, String hazard) {
    findsTheMinimum(edge, seed);
  }

  private static void findsTheMinimum(Edge edge, int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int n = random.nextInt(3, oneOf(random, 4, 15));
    double[] w = normal(edge, n, random);
    double b = edge == Edge.MONOTONE_CONE ? 0 : oneOf(random, 0.0, random.nextGaussian());
    Profile profile = oneOf(random, Profile.values());
    double unit = magnitude(-2, 2, random);
    double minimum = oneOf(random, 0.0, 1.0, -1.0) * unit;
    double offset = minimum - unit * profile.value.applyAsDouble(0);
    Objective f =
        (x, g) -> {
          double slack = b - dot(w, x);
          System.arraycopy(times(-unit * profile.slope.applyAsDouble(slack), w), 0, g, 0, n);
          return unit * profile.value.applyAsDouble(slack) + offset;
        };
    double[] start = times(oneOf(random, 0.0, magnitude(-1, 2, random)), gaussian(n, random));

    Result result = minimize(edge, f, w, b, start, random);

    String what = "seed " + seed + ", " + profile + ": " + result.summary();
    // No relative tolerance can be confirmed at a minimum of 0 that is all rounding.
    if (minimum != 0 || result.status() != Status.STALLED) {
      assertThat(result.status()).as(what).isIn(Status.CERTIFIED, Status.CONVERGED);
    }
    assertThat(result.value()).as(what).isCloseTo(minimum, within(1e-5 * unit));
  }

  private static double[] normal(Edge edge, int n, SplittableRandom random) {
    if (edge == Edge.MONOTONE_CONE) {
      double[] y =
          vector(n + 1, i -> i == 0 || i == n ? 0 : oneOf(random, 0.0, random.nextDouble()));
      return vector(n, i -> y[i + 1] - y[i]);
    }
    double spread = oneOf(random, 0.0, 2.0);
    return vector(n, i -> random.nextGaussian() * magnitude(-spread, spread, random));
  }

  private static Result minimize(
      Edge edge, Objective f, double[] w, double b, double[] start, SplittableRandom random) {
    double[][] rows = {w, gaussian(w.length, random)};
    return switch (edge) {
      case HYPERPLANE -> over(Affine.hyperplane(w, b), f, start);
      case HALF_SPACE -> over(Affine.halfSpace(w, b), f, start);
      case TWO_EQUATIONS -> over(Affine.of(rows, new double[] {b, 1}), f, start);
      case MONOTONE_CONE -> over(Monotone.rising(), f, start);
      case EQUALITY_ROW -> under(Constraint.linear(w, b, b), f, start);
      case INEQUALITY_ROW -> under(Constraint.linear(w, Double.NEGATIVE_INFINITY, b), f, start);
      case FUNCTION -> under(Constraint.atMost(linear(w), b), f, start);
      case SET -> under(Constraint.within(Affine.halfSpace(w, b)), f, start);
    };
  }

  private static Result over(Domain domain, Objective f, double[] start) {
    return Osga.builder().domain(domain).build().minimize(f, start);
  }

  private static Result under(Constraint constraint, Objective f, double[] start) {
    return Constrained.builder(Osga.builder()).subjectTo(constraint).build().minimize(f, start);
  }

  /** The guard against level steps must not hide a fall that is slight but real. */
  @ParameterizedTest
  @EnumSource(names = {"HYPERPLANE", "HALF_SPACE", "EQUALITY_ROW", "INEQUALITY_ROW"})
  void aSlightlyTiltedEdgeHasNoMinimum(Edge edge) {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 50; trial++) {
      double[] w = gaussian(5, random);
      Objective f = linear(vector(5, i -> -w[i] + 1e-4 * random.nextGaussian()));

      Result result = minimize(edge, f, w, 1, gaussian(5, random), random);

      assertThat(result.status()).as(result.summary()).isEqualTo(Status.UNBOUNDED);
    }
  }
}
