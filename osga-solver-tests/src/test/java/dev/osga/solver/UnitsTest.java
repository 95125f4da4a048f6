package dev.osga.solver;

import static dev.osga.solver.Functions.bowl;
import static dev.osga.solver.Functions.funnel;
import static dev.osga.solver.Functions.inUnits;
import static dev.osga.solver.Numbers.oneOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.Result;
import dev.osga.Status;
import java.util.List;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** The units of f and of x change neither the answer nor the status. */
class UnitsTest {
  private static final double[] UNITS = {1e-20, 1, 1e20};

  @Property(tries = 150, seed = "1", shrinking = ShrinkingMode.OFF)
  void onAnyDomain(@ForAll long seed) {
    Recipe recipe = new Recipe(seed);
    recipe.term = oneOf(recipe.random, Recipe.Term.NONE, Recipe.Term.NONE, Recipe.Term.ELASTIC_NET);
    // Where nothing bounds the domain, only a slope of exactly 0 is a proof, and that is luck.
    boolean provable = List.of(Terrain.bounded()).contains(recipe.terrain);
    Status usual = recipe.plant().solve().status();
    for (double valueUnit : UNITS) {
      for (double pointUnit : UNITS) {
        recipe.valueUnit = valueUnit;
        recipe.pointUnit = pointUnit;
        Planted problem = recipe.plant();
        Result result = problem.solve();
        assertThat(result.status())
            .as("%s", problem)
            .matches(status -> status.isSolved() && (status == usual || !provable), "as " + usual);
        assertThat(problem.tolerancesOff(result, 1e-6)).as("%s", problem).isLessThan(10);
      }
    }
  }

  /** Neither the start nor its value gives a scale when both are 0. */
  @Example
  void fromTheOrigin() {
    for (double valueUnit : UNITS) {
      for (double pointUnit : UNITS) {
        for (double atStart : new double[] {0, 20}) {
          assertSolves(Osga.builder(), bowl(atStart - 7), atStart - 7, valueUnit, pointUnit);
          assertSolves(Osga.builder(), funnel(atStart - 6), atStart - 6, valueUnit, pointUnit);
        }
      }
    }
  }

  @Example
  void forThePlainMethod() {
    for (double valueUnit : UNITS) {
      for (double pointUnit : UNITS) {
        assertSolves(Osga.builder().plain(), bowl(13), 13, valueUnit, pointUnit);
        assertSolves(Osga.builder().plain(), bowl(-7), -7, valueUnit, pointUnit);
      }
    }
  }

  private static void assertSolves(
      Osga.Builder builder, Objective f, double minimum, double valueUnit, double pointUnit) {
    Result result = builder.build().minimize(inUnits(f, valueUnit, pointUnit), new double[3]);
    String name =
        "minimum " + minimum + ", f in " + valueUnit + ", x in " + pointUnit + ": " + result;
    assertThat(result.status()).as(name).matches(Status::isSolved, "solved");
    assertThat(result.value() / valueUnit / minimum).as(name).isCloseTo(1, within(1e-6));
    assertThat(Numbers.times(1 / pointUnit, result.point()))
        .as(name)
        .containsExactly(new double[] {1, 1, 1}, within(1e-2));
  }
}
