package dev.osga.solver;

import static dev.osga.solver.Functions.bowl;
import static dev.osga.solver.Functions.linear;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.osga.Domains;
import dev.osga.Objective;
import dev.osga.ObjectiveException;
import dev.osga.Osga;
import dev.osga.Penalty;
import dev.osga.Result;
import dev.osga.prox.box.Box;
import dev.osga.prox.simplex.Simplex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A mistake of the caller's gets an error that names it. */
class BadInputTest {
  private final Osga solver = Osga.builder().build();

  @Test
  void anEmptyStart() {
    assertRefused(solver, bowl(1), new double[0], "start", "empty");
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY})
  void aStartThatIsNotFinite(double entry) {
    assertRefused(solver, bowl(1), new double[] {0, 0, entry}, "entry 2", "start");
  }

  @Test
  void aStartOfTheWrongLength() {
    Osga boxed = Osga.builder().domain(Box.of(new double[3], new double[] {1, 1, 1})).build();
    assertRefused(boxed, bowl(1), new double[7], "3", "7");
    assertRefused(solver, (x, g) -> x[4], new double[2], "start", "length is 2");
    assertRefused(solver, linear(1, 2), new double[3], "start", "length is 3");
    assertRefused(solver, Penalty.groupL2(1, 2, 3).addTo(bowl(1)), new double[4], "5", "4");
  }

  @Test
  void aDomainThatIsEmptyInThisDimension() {
    Osga capped = Osga.builder().domain(Simplex.capped(1, 0.25)).build();
    assertRefused(capped, bowl(1), new double[3], "empty");
  }

  @Test
  void aProjectionThatGivesNaN() {
    Osga broken =
        Osga.builder().domain(Domains.ofProjection(x -> Arrays.fill(x, Double.NaN))).build();
    assertRefused(broken, bowl(1), new double[2], "domain", "not finite");
  }

  @Test
  void anObjectiveThatChangesItsPoint() {
    assertRefused(solver, (x, g) -> x[0]++, new double[2], "changed the point");
  }

  @Test
  void aStartWhereTheObjectiveIsInfinite() {
    assertThatExceptionOfType(ObjectiveException.class)
        .isThrownBy(() -> solver.minimize((x, g) -> -Math.log(x[0]), new double[1]))
        .withMessageContainingAll("infinite", "start");
  }

  @ParameterizedTest
  @EnumSource(names = {"PLAIN", "BUILT_IN"})
  void aValueOfNaNFromWhichThereIsNoWayBackLosesNothing(Mode mode) {
    for (int failing = 1; failing <= 6; failing++) {
      int calls = failing;
      List<double[]> points = new ArrayList<>();
      Objective f =
          (x, g) ->
              points.add(x.clone()) && points.size() >= calls ? Double.NaN : bowl(1).value(x, g);
      Osga.Builder builder = mode.configure(Osga.builder(), 0);

      ObjectiveException failure =
          catchThrowableOfType(
              ObjectiveException.class, () -> builder.build().minimize(f, new double[9]));

      assertThat(failure).hasMessageContainingAll("NaN", "evaluation " + calls);
      assertThat(failure.point()).isEqualTo(points.get(calls - 1));
      builder.maxEvaluations(Math.max(1, calls - 1));
      assertThat(failure.bestPoint())
          .isEqualTo(builder.build().minimize(bowl(1), new double[9]).point());
    }
  }

  @Test
  void aSubgradientOfNaN() {
    Objective careless = Functions.separable(Math::abs, t -> t / Math.abs(t));
    assertRefused(solver, careless, new double[] {1, 0}, "NaN", "entry 1", "subgradient");
  }

  @Test
  void aStartOutsideTheDomainIsProjected() {
    Osga once = Osga.builder().domain(Simplex.of(1)).maxEvaluations(1).build();
    Result result = once.minimize(bowl(1), new double[] {1e30, -4, 0});
    assertThat(result.point()).containsExactly(1, 0, 0);
  }

  private static void assertRefused(Osga solver, Objective f, double[] start, String... words) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> solver.minimize(f, start))
        .withMessageContainingAll(words);
  }
}
