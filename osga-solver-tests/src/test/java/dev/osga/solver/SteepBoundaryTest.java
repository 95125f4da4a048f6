package dev.osga.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.osga.Osga;
import dev.osga.Result;
import dev.osga.Status;
import java.util.List;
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
    long[] evaluations = new long[2];
    for (long seed = 0; seed < 10; seed++) {
      for (Barrier.Ground ground :
          List.of(Barrier.Ground.SIMPLEX, Barrier.Ground.ENTROPY_SIMPLEX)) {
        Barrier problem = Barrier.draw(Barrier.Kind.GUARDED_ENTROPY, ground, 50, seed);
        Osga solver = Osga.builder().domain(problem.domain()).build();
        evaluations[ground.ordinal()] +=
            solver.minimize(problem.objective(), problem.start()).evaluations();
      }
    }
    assertThat(evaluations[1]).isLessThan(evaluations[0] * 3 / 4);
  }
}
