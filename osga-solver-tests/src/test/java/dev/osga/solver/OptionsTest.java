package dev.osga.solver;

import static dev.osga.solver.Functions.bowl;
import static dev.osga.solver.Functions.funnel;
import static dev.osga.solver.Numbers.filled;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.within;

import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.Proof;
import dev.osga.Result;
import dev.osga.Status;
import dev.osga.Tuning;
import dev.osga.Variant;
import dev.osga.prox.box.Box;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each option does what it says, and refuses a bad value by name. */
class OptionsTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final double[] START = new double[8];

  @Test
  void badNumbersAreRefusedByName() {
    Osga.Builder builder = Osga.builder();
    assertRefused("tolerance", builder::tolerance, -1e-9, 1, INFINITY);
    assertRefused("absolute tolerance", builder::absoluteTolerance, -1, INFINITY);
    assertRefused("target", builder::target);
    assertRefused("mu", builder::mu, -1, INFINITY);
    assertRefused("radius", builder::radius, 0, -1);
    assertRefused("Q0", builder::q0, 0, -1, INFINITY);
    assertRefused("maxEvaluations", count -> builder.maxEvaluations((long) count), 0, -1);
    assertRefused("maxTime", time -> builder.maxTime(Duration.ofSeconds((long) time)), 0, -1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> builder.maxIterations(-1))
        .withMessageContaining("maxIterations");
    assertRefused("lambda", lambda -> builder.tuning(new Tuning(lambda, 0.7, 1, 1)), 0, 1);
    assertRefused("alphaMax", alpha -> builder.tuning(new Tuning(0.9, alpha, 1, 1)), 0, 1);
    assertRefused("kappa ", kappa -> builder.tuning(new Tuning(0.9, 0.7, kappa, 1)), 0, INFINITY);
    assertRefused("kappaPrime", prime -> builder.tuning(new Tuning(0.9, 0.7, 1, prime)), 0, 1.1);

    assertThat(solve(builder).point()).isEqualTo(solve(Osga.builder()).point());
  }

  private static void assertRefused(String name, DoubleConsumer option, double... values) {
    for (double value :
        Numbers.vector(values.length + 1, i -> i == 0 ? Double.NaN : values[i - 1])) {
      assertThatIllegalArgumentException()
          .as("%s = %s", name, value)
          .isThrownBy(() -> option.accept(value))
          .withMessageContaining(name);
    }
  }

  @Test
  void nullIsRefusedByName() {
    Osga.Builder builder = Osga.builder();
    assertNullRefused("domain", () -> builder.domain(null));
    assertNullRefused("proof", () -> builder.proof(null));
    assertNullRefused("maxTime", () -> builder.maxTime(null));
    assertNullRefused("tuning", () -> builder.tuning(null));
    assertNullRefused("variant", () -> builder.variant(null));
    assertNullRefused("improver", () -> builder.improver(null));
    assertNullRefused("listener", () -> builder.listener(null));
    assertNullRefused("objective", () -> builder.build().minimize(null, START));
    assertNullRefused("start", () -> builder.build().minimize(bowl(1), null));
  }

  private static void assertNullRefused(String name, Runnable call) {
    assertThatNullPointerException().isThrownBy(call::run).withMessageContaining(name);
  }

  @Test
  void tighterToleranceCostsMoreAndGivesMore() {
    Result loose = Osga.builder().tolerance(1e-2).build().minimize(funnel(1), START);
    Result tight = Osga.builder().tolerance(1e-11).build().minimize(funnel(1), START);
    assertThat(loose.status()).matches(Status::isSolved, "solved");
    assertThat(tight.status()).matches(Status::isSolved, "solved");
    assertThat(loose.value()).isCloseTo(1, within(1e-2));
    assertThat(tight.value()).isCloseTo(1, within(1e-11));
    assertThat(loose.evaluations()).isLessThan(tight.evaluations());
  }

  @Test
  void toleranceZeroRunsUntilRoundingEndsIt() {
    Result result = solve(Osga.builder().tolerance(0));
    assertThat(result.status()).isNotEqualTo(Status.EVALUATION_LIMIT);
    assertThat(result.value()).isCloseTo(1, within(1e-15));
  }

  @Test
  void absoluteToleranceProvesAMinimumOfZero() {
    Osga.Builder builder = Osga.builder().mu(1).proof(Proof.REQUIRED).absoluteTolerance(1e-3);
    Result result = builder.build().minimize(bowl(0), START);
    assertThat(result.status()).isEqualTo(Status.CERTIFIED);
    assertThat(result.value() - result.lowerBound()).isBetween(1e-12, 1e-3);
  }

  @Test
  void muAndRadiusEachTurnAnEstimateIntoAProof() {
    Result estimated = solve(Osga.builder());
    assertThat(estimated.status()).isEqualTo(Status.CONVERGED);
    assertThat(estimated.lowerBound()).isEqualTo(-INFINITY);
    for (Osga.Builder builder : List.of(Osga.builder().mu(1), Osga.builder().radius(3))) {
      Result proved = solve(builder);
      assertThat(proved.status()).isEqualTo(Status.CERTIFIED);
      assertThat(proved.lowerBound()).isBetween(1 - 1e-6, 1.0);
    }
  }

  @Test
  void aRadiusThatTheRunDisprovesIsDropped() {
    Result result = solve(Osga.builder().radius(0.1));
    assertThat(result.value()).isCloseTo(1, within(1e-6));
    assertThat(result.lowerBound()).isLessThanOrEqualTo(1);
  }

  @Test
  void requiredProofNeverSettlesForAnEstimate() {
    Result result = solve(Osga.builder().proof(Proof.REQUIRED).domain(Box.nonnegative()).plain());
    assertThat(result.status()).isNotEqualTo(Status.CONVERGED);
    assertThat(result.value()).isCloseTo(1, within(1e-6));
    assertThat(solve(Osga.builder().proof(Proof.REQUIRED)).status()).isNotEqualTo(Status.CONVERGED);
  }

  @Test
  void optionalProofStopsAtTheEstimate() {
    Osga.Builder builder = Osga.builder().radius(1e8);
    Result preferred = solve(builder);
    Result optional = solve(builder.proof(Proof.OPTIONAL));
    assertThat(preferred.status()).isEqualTo(Status.CERTIFIED);
    assertThat(optional.status()).isEqualTo(Status.CONVERGED);
    assertThat(optional.evaluations()).isLessThan(preferred.evaluations());
  }

  @Test
  void q0AndTuningReachTheLoop() {
    List<Double> seen = new ArrayList<>();
    solve(
        Osga.builder()
            .q0(42)
            .tuning(new Tuning(0.5, 0.25, 1, 1))
            .listener(progress -> !seen.addAll(List.of(progress.prox().q0(), progress.alpha()))));
    assertThat(seen).containsExactly(42.0, 0.25);
  }

  @ParameterizedTest
  @EnumSource
  void everyVariantSolvesWithItsEvaluationsPerIteration(Variant variant) {
    Osga.Builder builder = Osga.builder().plain().variant(variant).tolerance(1e-3).mu(1);
    Result result = solve(builder);
    assertThat(result.status()).isEqualTo(Status.CERTIFIED);
    int each = variant == Variant.SINGLE_EVALUATION ? 1 : 2;
    assertThat(result.evaluations()).isEqualTo(1 + each * result.iterations());
  }

  @Test
  void aCopyKeepsEveryOptionAndSharesNone() {
    List<UnaryOperator<Osga.Builder>> options =
        List.of(
            b -> b.domain(Box.of(0, 0.5)),
            b -> b.tolerance(0.1),
            b -> b.absoluteTolerance(0.1),
            b -> b.proof(Proof.REQUIRED),
            b -> b.target(2),
            b -> b.mu(1),
            b -> b.radius(5),
            b -> b.q0(1e-3),
            b -> b.maxIterations(3),
            b -> b.maxEvaluations(9),
            b -> b.maxTime(Duration.ofNanos(1)),
            b -> b.tuning(new Tuning(0.5, 0.5, 1, 1)),
            b -> b.variant(Variant.AS_PRINTED),
            b -> b.improver(new HostileImprover(0)),
            b -> b.listener(progress -> false));
    Osga.Builder base = Osga.builder().plain();
    long usual = solve(base).evaluations();
    for (UnaryOperator<Osga.Builder> option : options) {
      Osga.Builder changed = option.apply(base.copy());
      assertThat(solve(changed.copy()).evaluations())
          .as("option %d", options.indexOf(option))
          .isEqualTo(solve(changed).evaluations())
          .isNotEqualTo(usual);
    }
    assertThat(solve(base).evaluations()).isEqualTo(usual);
  }

  @Test
  void aBuiltSolverIgnoresLaterChangesToItsBuilder() {
    Osga.Builder builder = Osga.builder();
    Osga solver = builder.build();
    builder
        .maxEvaluations(1)
        .improver(
            search -> {
              throw new AssertionError("added too late to run");
            });
    assertThat(solver.minimize(bowl(1), START).status()).isEqualTo(Status.CONVERGED);
  }

  @Test
  void theValueOnlyCallServesWhereNoSubgradientIsNeeded() {
    long[] calls = new long[2];
    Objective f =
        new Objective() {
          @Override
          public double evaluate(double[] x, double[] subgradient) {
            calls[0]++;
            assertThat(subgradient).containsOnly(0.0);
            return bowl(1).evaluate(x, subgradient);
          }

          @Override
          public double value(double[] x, double[] scratch) {
            calls[1]++;
            assertThat(scratch).containsOnly(0.0);
            double value = bowl(1).evaluate(x, scratch);
            System.arraycopy(filled(x.length, Double.NaN), 0, scratch, 0, x.length);
            return value;
          }
        };
    Osga solver = Osga.builder().plain().maxIterations(30).build();
    Result result = solver.minimize(f, START);
    assertThat(calls).containsExactly(31, 30);
    assertThat(result.evaluations()).isEqualTo(61);
    assertThat(result.point()).isEqualTo(solver.minimize(bowl(1), START).point());
  }

  private static Result solve(Osga.Builder builder) {
    return builder.build().minimize(bowl(1), START);
  }
}
