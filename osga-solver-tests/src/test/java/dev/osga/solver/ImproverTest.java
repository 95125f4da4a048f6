package dev.osga.solver;

import static dev.osga.solver.Functions.bowl;
import static dev.osga.solver.Functions.funnel;
import static dev.osga.solver.Numbers.filled;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.osga.Osga;
import dev.osga.Result;
import dev.osga.Status;
import dev.osga.prox.box.Box;
import dev.osga.spi.Improver;
import dev.osga.spi.Search;
import java.util.Arrays;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Users can write improvers of their own. */
class ImproverTest {
  private static final int N = 20;

  /** Takes Newton's step on the bowl, whose curvatures it knows, and offers the cut there. */
  private static final Improver NEWTON =
      step(
          search -> {
            double[] x = new double[N];
            double[] g = new double[N];
            search.bestPoint(x);
            search.evaluate(x, g);
            Arrays.setAll(x, i -> x[i] - g[i] / ((i + 1) * (i + 1)));
            search.evaluate(x, g);
            search.blendCut(1);
          });

  @Test
  void oneThatKnowsTheProblemSolvesItAtOnce() {
    Osga.Builder builder = Osga.builder().plain().domain(Box.of(0, 0.5));
    assertThat(solve(builder.copy().maxEvaluations(4)).status()).isEqualTo(Status.EVALUATION_LIMIT);
    Result result = solve(builder.improver(NEWTON).maxEvaluations(4));
    assertThat(result.status()).isEqualTo(Status.CERTIFIED);
    assertThat(result.point()).containsOnly(0.5);
  }

  @Test
  void aBlendOfCutsProvesWhatNoneProvesAlone() {
    Improver straddle =
        step(
            search -> {
              search.evaluate(filled(N, 1 + 0x1p-40), new double[N]);
              search.blendCut(1);
              search.evaluate(filled(N, 1 - 0x1p-40), new double[N]);
              search.blendCut(0.5);
            });
    Osga solver = Osga.builder().plain().domain(Box.of(0, 3)).improver(straddle).build();
    Result result = solver.minimize(funnel(1), new double[N]);
    assertThat(result.status()).isEqualTo(Status.CERTIFIED);
    assertThat(result.evaluations()).isEqualTo(3);
  }

  @Test
  void itSeesItsPointProjectedWithTheValueAndSubgradientThere() {
    double[] x = filled(N, 9);
    double[] g = new double[N];
    double[] values = new double[2];
    Improver once =
        step(
            search -> {
              values[0] = search.evaluate(x, g);
              values[1] = search.bestValue();
            });
    solve(Osga.builder().plain().domain(Box.of(0, 1.5)).improver(once).maxEvaluations(2));
    double[] expected = new double[N];
    assertThat(x).containsOnly(1.5);
    assertThat(values).containsOnly(bowl(1).evaluate(x, expected));
    assertThat(g).isEqualTo(expected);
  }

  @Test
  void oneThatNeverReturnsIsCutOffAtTheCap() {
    Improver greedy =
        step(
            search -> {
              while (true) {
                search.evaluate(new double[N], new double[N]);
              }
            });
    Result result = solve(Osga.builder().plain().improver(greedy).maxIterations(5));
    assertThat(result.evaluations()).isEqualTo(1 + 5 * (Search.EVALUATIONS_PER_ITERATION + 2));
    assertThat(result.point()).isEqualTo(solve(Osga.builder().plain().maxIterations(5)).point());
  }

  @Test
  void oneThatDoesNothingChangesNothing() {
    Result result = solve(Osga.builder().improver(step(search -> {})));
    assertThat(result.status()).matches(Status::isSolved, "solved");
    assertThat(result.value()).isBetween(1.0, 1 + 1e-6);
  }

  @Test
  void aHostileOneCannotKeepAProblemFromBeingSolved() {
    for (long seed = 0; seed < 100; seed++) {
      Planted problem = new Recipe(seed).plant();
      Result result = problem.solve(problem.builder().improver(new HostileImprover(seed)));
      assertThat(result.status()).as("%s", problem).matches(Status::isSolved, "solved");
      assertThat(problem.tolerancesOff(result, 1e-6)).as("%s", problem).isLessThan(10);
    }
  }

  @Test
  void misuseIsNamed() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> run(step(search -> search.bestPoint(new double[3]))))
        .withMessageContaining("length 3");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                run(
                    step(
                        search -> {
                          search.evaluate(new double[N], new double[N]);
                          search.blendCut(1.5);
                        })))
        .withMessageContaining("weight");
    assertThatIllegalStateException()
        .isThrownBy(() -> run(step(search -> search.blendCut(1))))
        .withMessageContaining("evaluate a point");
    Improver hasty =
        search -> {
          search.evaluate(new double[N], new double[N]);
          return () -> {};
        };
    assertThatIllegalStateException().isThrownBy(() -> run(hasty)).withMessageContaining("step");
  }

  private static Improver step(Consumer<Search> step) {
    return search -> () -> step.accept(search);
  }

  private static void run(Improver improver) {
    solve(Osga.builder().improver(improver));
  }

  private static Result solve(Osga.Builder builder) {
    return builder.build().minimize(bowl(1), new double[N]);
  }
}
