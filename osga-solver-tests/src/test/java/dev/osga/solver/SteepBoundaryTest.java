package dev.osga.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.osga.Osga;
import dev.osga.Result;
import dev.osga.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Entropies, logarithms and powers, whose slopes are infinite on the boundary. */
class SteepBoundaryTest {
  @ParameterizedTest
  @EnumSource
  void areSolvedWithin3000Evaluations(Barrier.Kind kind) {
    for (Barrier.Ground ground : Barrier.Ground.values()) {
      for (int seed = 100; seed < 107; seed++) {
        Barrier problem = Barrier.draw(kind, ground, seed == 100 ? 1000 : 10 * (seed - 100), seed);
        Osga solver = Osga.builder().domain(problem.domain()).maxEvaluations(3000).build();
        Result result = solver.minimize(problem.objective(), problem.start());
        double size = Math.abs(problem.minimum());
        assertThat(result.status()).as("%s", problem).matches(Status::isSolved, "solved");
        assertThat(result.value()).as("%s", problem).isLessThan(problem.minimum() + 1e-6 * size);
        assertThat(result.lowerBound())
            .as("%s", problem)
            .isLessThan(problem.minimum() + 1e-13 * size);
      }
    }
  }

  @Test
  void theEntropyProxSpeedsUpADefaultRun() {
    assertThat(evaluationsOn(Barrier.Ground.ENTROPY_SIMPLEX))
        .isLessThan(evaluationsOn(Barrier.Ground.SIMPLEX) * 3 / 4);
  }

  private static long evaluationsOn(Barrier.Ground ground) {
    long evaluations = 0;
    for (long seed = 0; seed < 10; seed++) {
      Barrier problem = Barrier.draw(Barrier.Kind.GUARDED_ENTROPY, ground, 50, seed);
      Osga solver = Osga.builder().domain(problem.domain()).build();
      evaluations += solver.minimize(problem.objective(), problem.start()).evaluations();
    }
    return evaluations;
  }
}
