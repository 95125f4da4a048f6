package dev.osga.solver;

import static dev.osga.solver.Functions.bowl;
import static org.assertj.core.api.Assertions.assertThat;

import dev.osga.Osga;
import dev.osga.Result;
import dev.osga.prox.box.Box;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs share nothing with each other or with the caller. */
class ReuseTest {
  @Test
  void theStartIsNeitherChangedNorKept() {
    double[] start = {-5, 7, 0.25};
    Osga solver = Osga.builder().domain(Box.of(0, 2)).build();
    Result usual = solver.minimize(bowl(1), start);
    assertThat(start).containsExactly(-5, 7, 0.25);

    Result scribbled =
        solver.minimize(
            (x, g) -> {
              Arrays.fill(start, Double.NaN);
              return bowl(1).evaluate(x, g);
            },
            start);
    assertThat(scribbled.point()).isEqualTo(usual.point());
  }

  @Test
  void oneSolverServesAnyDimensionAndCanCallItself() {
    Osga solver = Osga.builder().domain(Box.of(0, 2)).build();
    Result alone = solver.minimize(bowl(1), new double[5]);
    Result nested =
        solver.minimize(
            (x, g) -> {
              assertThat(solver.minimize(bowl(3), new double[2]).value()).isBetween(3.0, 3.00001);
              return bowl(1).evaluate(x, g);
            },
            new double[5]);
    assertThat(nested.point()).isEqualTo(alone.point());
  }

  @ParameterizedTest
  @EnumSource
  void concurrentRunsEqualALoneOneBitForBit(Terrain terrain) throws Exception {
    Recipe recipe = new Recipe(7);
    recipe.terrain = terrain;
    recipe.shape = Shape.ABSOLUTE;
    Planted problem = recipe.plant();
    Osga solver = problem.builder().improver(new HostileImprover(0)).maxEvaluations(600).build();
    Callable<Result> run = () -> solver.minimize(problem.objective(), problem.start());
    Result alone = run.call();

    ExecutorService pool = Executors.newFixedThreadPool(4);
    try {
      List<Future<Result>> futures = pool.invokeAll(Collections.nCopies(8, run));
      for (Future<Result> future : futures) {
        assertThat(future.get().point()).isEqualTo(alone.point());
        assertThat(future.get().evaluations()).isEqualTo(alone.evaluations());
      }
    } finally {
      pool.shutdownNow();
    }
  }
}
