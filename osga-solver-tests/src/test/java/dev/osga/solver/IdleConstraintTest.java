package dev.osga.solver;

import static dev.osga.solver.Numbers.dot;
import static dev.osga.solver.Numbers.gaussian;
import static dev.osga.solver.Numbers.magnitude;
import static dev.osga.solver.Numbers.norm;
import static dev.osga.solver.Numbers.oneOf;
import static dev.osga.solver.Numbers.times;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.osga.Objective;
import dev.osga.Objectives;
import dev.osga.Osga;
import dev.osga.Result;
import dev.osga.Status;
import dev.osga.constraints.Constrained;
import dev.osga.constraints.Constraint;
import dev.osga.models.Operators;
import dev.osga.models.Term;
import dev.osga.prox.box.Box;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

/** A row or an inequality that is slack at the minimum changes neither the outcome nor the work. */
@PropertyDefaults(tries = 150, shrinking = ShrinkingMode.OFF)
class IdleConstraintTest {
  private static final double NONE = Double.POSITIVE_INFINITY;

  @Property(seed = "1")
  void onEveryShapeAndTerrain(@ForAll long seed) {
    compare(new Recipe(seed));
  }

  @Property(seed = "2")
  void inAnyUnits(@ForAll long seed) {
    compare(new Recipe(seed).badlyScaled());
  }

  @Property(seed = "3")
  void withPenalties(@ForAll long seed, @ForAll Recipe.Term term) {
    Recipe recipe = new Recipe(seed);
    recipe.term = term;
    compare(recipe);
  }

  @Property(seed = "4")
  void withFiniteDifferences(@ForAll long seed) {
    Recipe recipe = new Recipe(seed);
    recipe.shape = oneOf(recipe.random, Shape.smooth());
    Planted problem = recipe.plant();
    compare(problem, Objectives.ofValues(problem::valueAt, problem.site().domain()));
  }

  @Property(seed = "5", tries = 40)
  void withTerms(@ForAll long seed, @ForAll boolean kinkedFit, @ForAll boolean bounded) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] image = gaussian(30, random);
    Term fit =
        kinkedFit
            ? Term.absoluteFit(Operators.identity(30), image)
            : Term.squaredFit(Operators.identity(30), image);
    Term smoothness = oneOf(random, Term.isotropicTv(5, 6), Term.anisotropicTv(5, 6));
    compare(
        "seed " + seed,
        bounded ? Osga.builder().domain(Box.of(-1, 1)) : Osga.builder(),
        fit.plus(smoothness.times(magnitude(-1, 0, random))),
        new double[30],
        1000);
  }

  @Property(seed = "6", tries = 60)
  void withAWrongGradient(@ForAll long seed) {
    Recipe recipe = new Recipe(seed);
    recipe.terrain = Terrain.FREE;
    recipe.aspect = 3;
    Planted problem = recipe.plant();
    Objective forgetful =
        (x, g) -> {
          double value = problem.loss().evaluate(x, g);
          g[0] = 0;
          return value;
        };
    compare(problem, forgetful);
  }

  private static void compare(Recipe recipe) {
    Planted problem = recipe.plant();
    compare(problem, problem.objective());
  }

  private static void compare(Planted problem, Objective objective) {
    double far = 1000 * (norm(problem.start()) + norm(problem.minimizer()));
    compare(problem.name(), problem.builder(), objective, problem.start(), far);
  }

  private static void compare(
      String name, Osga.Builder options, Objective objective, double[] start, double far) {
    Result alone = options.maxEvaluations(4000).build().minimize(objective, start);
    double[] row = gaussian(start.length, new SplittableRandom(start.length));
    Objective squares =
        (x, g) -> {
          Arrays.setAll(g, i -> 2 * x[i]);
          return dot(x, x);
        };
    for (Constraint idle :
        List.of(
            Constraint.linear(times(1 / norm(row), row), -NONE, far),
            Constraint.atMost(squares, far * far))) {
      Result result =
          Constrained.builder(options).subjectTo(idle).build().minimize(objective, start);
      assertThat(result.status()).as(name).isEqualTo(alone.status());
      assertThat(result.evaluations()).as(name).isLessThanOrEqualTo(2 * alone.evaluations() + 20);
      if (alone.status() != Status.NOT_CONVEX) {
        assertThat(result.value())
            .as(name)
            .isCloseTo(alone.value(), within(2e-6 * Math.abs(alone.value())));
      }
    }
  }
}
