package dev.osga.benchmarks.race;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.osga.benchmarks.problem.Confines;
import dev.osga.benchmarks.problem.Problem;
import java.util.List;
import org.junit.jupiter.api.Test;

class WatchTest {
  /** The minimum is 1, at 0. */
  private static final Problem LINE =
      Problem.of((x, g) -> 1 + x[0], Confines.NONNEGATIVE, new double[] {5});

  private static final Limits LIMITS = Limits.ofEvaluations(4);

  private static Solver visiting(double... points) {
    return watch -> {
      for (double point : points) {
        watch.callback().evaluate(new double[] {point}, new double[1]);
      }
      return new double[] {points[points.length - 1]};
    };
  }

  private static Lap run(Solver solver) {
    return Watch.run(solver, LINE, Goal.relative(1), LIMITS);
  }

  @Test
  void notesTheFirstFeasiblePointWithinTheGoal() {
    Lap run = run(visiting(-1, 1e-7, 0));
    assertThat(run.goal().evaluations()).isEqualTo(2);
    assertThat(run.end().evaluations()).isEqualTo(3);
    assertThat(run.cutOff()).isFalse();
  }

  @Test
  void cutsOffAtTheLimit() {
    Lap run = run(visiting(5, 4, 3, 2, 0));
    assertThat(run.cutOff()).isTrue();
    assertThat(run.goal()).isNull();
    assertThat(run.end().error()).isEqualTo(2);
  }

  @Test
  void refusesAClaimThatTheJudgeDoesNotConfirm() {
    Solver boastful =
        watch -> {
          watch.observe(1, 1, () -> new double[] {3});
          return new double[] {3};
        };
    assertThatIllegalStateException()
        .isThrownBy(() -> run(boastful))
        .withMessageContaining("differ");
  }

  @Test
  void refusesAMinimumThatASolverBeats() {
    assertThatIllegalStateException()
        .isThrownBy(() -> Watch.run(visiting(0), LINE, Goal.relative(1.001), LIMITS))
        .withMessageContaining("below the known minimum");
  }

  @Test
  void aRunIsScoredOnceItsMinimumIsKnown() {
    Limits limits = LIMITS.endingAt(1.5);
    Lap run = Watch.run(visiting(4, 1, 0.25, 0), LINE, Goal.UNKNOWN, limits);
    Lap scored = run.against(Goal.relative(1));
    assertThat(scored.cutOff()).isTrue();
    assertThat(scored.end().error()).isEqualTo(0.25);
    assertThat(scored.cost(1, Moment::evaluations)).isEqualTo(2);
    assertThat(scored.goal()).isNull();
  }

  @Test
  void tuningTakesTheLoosestSettingThatArrivesOnTheCheapestLadder() {
    Entrant entrant =
        new Entrant(
            "peer",
            1,
            List.of(
                List.of(new Entrant.Setting("slow", visiting(2, 1, 0))),
                List.of(
                    new Entrant.Setting("short", visiting(1)),
                    new Entrant.Setting("enough", visiting(1, 0)),
                    new Entrant.Setting("never tried", visiting(0)))));
    assertThat(entrant.tune(WatchTest::run, Lap::evaluationsToGoal).setting().label())
        .isEqualTo("enough");
  }
}
