package dev.osga.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.osga.Osga;
import dev.osga.Result;
import dev.osga.Status;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Every loss, penalty and domain against an optimum known by construction. */
class LinearModelOptimaTest {
  private static final double TOLERANCE = 1e-6;

  @Property(seed = "1", tries = 1500, shrinking = ShrinkingMode.OFF)
  void wellScaledProblemsAreSolvedAndProvedWherePossible(@ForAll Random random) {
    PlantedFit problem = new PlantedFit(random, 0.5);
    Result result = fitHonestly(problem, random.nextBoolean(), Osga.builder());
    assertThat(result.status().isSolved()).as("%s: %s", problem, result).isTrue();
    if (problem.isProvable()) {
      assertThat(result.status()).as("%s: %s", problem, result).isEqualTo(Status.CERTIFIED);
    }
  }

  @Property(seed = "2", tries = 1000, shrinking = ShrinkingMode.OFF)
  void badlyScaledProblemsNeverEndInAFalseClaim(@ForAll Random random) {
    PlantedFit problem = new PlantedFit(random, 7);
    Result result = fitHonestly(problem, random.nextBoolean(), Osga.builder().maxEvaluations(1000));
    if (problem.shape.compareTo(PlantedFit.Shape.BOX) <= 0) {
      assertThat(result.status().isSolved()).as("%s: %s", problem, result).isTrue();
    }
  }

  @Property(seed = "3", tries = 500, shrinking = ShrinkingMode.OFF)
  void runsCutShortNeverEndInAFalseClaim(@ForAll Random random) {
    PlantedFit problem = new PlantedFit(random, 2);
    fitHonestly(problem, false, Osga.builder().maxEvaluations(random.nextInt(1, 30)));
  }

  /** The entries are short binary fractions, so that mixing the columns changes no minimum. */
  @Property(seed = "4", tries = 400, shrinking = ShrinkingMode.OFF)
  void nearlyCollinearColumnsNeverGetAFalseBound(@ForAll Random random) {
    Loss loss = Tables.losses().get(random.nextInt(Tables.losses().size()));
    double[][] x = Tables.rows(random, random.nextInt(40, 150), random.nextInt(2, 6));
    Arrays.stream(x).forEach(row -> Arrays.setAll(row, j -> Math.rint(16 * row[j]) / 16));
    double[] y = Tables.targets(random, x, loss);
    Result plain = LinearModel.builder(loss).build().fit(x, y).result();
    int closeness = random.nextInt(1, 45);
    Arrays.stream(x).forEach(row -> row[1] = row[0] + Math.scalb(row[1], -closeness));
    Matrix mixed = random.nextBoolean() ? Matrix.of(x) : Tables.sparse(x);
    Result result =
        LinearModel.builder(loss)
            .solver(Osga.builder().maxEvaluations(500))
            .build()
            .fit(mixed, y)
            .result();
    String story = loss + " at 2^-" + closeness + ": " + result;
    assertThat(result.lowerBound()).as(story).isLessThanOrEqualTo(plain.value());
    if (closeness <= 10 && plain.status() == Status.CERTIFIED) {
      assertThat(result.status()).as(story).isEqualTo(Status.CERTIFIED);
    }
  }

  /** These have balls of radius below 1e-21, whose centre, the start, shows no scale. */
  @Example
  void aTinyBallAroundTheStartGivesNoFalseBound() {
    badlyScaledProblemsNeverEndInAFalseClaim(new Random(572_001_733L));
    badlyScaledProblemsNeverEndInAFalseClaim(new Random(3_309_009_944L));
  }

  /** The domain forces a start at which every probability is within 1e-100 of 0 or 1. */
  @Example
  void saturatedScoresAreNoMinimum() {
    badlyScaledProblemsNeverEndInAFalseClaim(new Random(11_948_035_861L));
  }

  private static Result fitHonestly(PlantedFit problem, boolean sparse, Osga.Builder solver) {
    Matrix x = sparse ? Tables.sparse(problem.x) : Matrix.of(problem.x);
    Fit fit = problem.model().solver(solver).build().fit(x, problem.y);
    Result result = fit.result();
    String story = problem + ", optimum " + problem.optimum + ": " + result;
    double size = Math.abs(problem.optimum);
    double rounding = 1e-13 * Math.max(1, Math.abs(result.value()));
    assertThat(problem.domain.region(x.columns()).contains(fit.coefficients())).as(story).isTrue();
    assertThat(result.value())
        .as(story)
        .isCloseTo(problem.value(fit.coefficients(), fit.intercept()), within(1e3 * rounding))
        .isGreaterThan(problem.optimum - rounding);
    assertThat(result.lowerBound()).as(story).isLessThan(problem.optimum + 1e-14 * size);
    assertThat(result.status())
        .as(story)
        .isNotIn(Status.NO_MINIMUM, Status.UNBOUNDED, Status.NOT_CONVEX);
    if (result.status().isSolved()) {
      double allowed = (result.status() == Status.CERTIFIED ? 1 : 10) * TOLERANCE;
      assertThat(result.value() - problem.optimum)
          .as(story)
          .isLessThan(allowed * Math.abs(result.value()) + rounding);
    }
    return result;
  }
}
