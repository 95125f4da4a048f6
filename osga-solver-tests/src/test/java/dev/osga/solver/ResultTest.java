package dev.osga.solver;

import static dev.osga.solver.Functions.bowl;
import static org.assertj.core.api.Assertions.assertThat;

import dev.osga.Osga;
import dev.osga.Result;
import java.util.Arrays;
import java.util.Locale;
import org.junit.jupiter.api.Test;

/** What the caller gets back. */
class ResultTest {
  @Test
  void theSummaryGivesTheReasonTheFiguresAndTheWork() {
    Result result = Osga.builder().mu(1).build().minimize(bowl(2.5), new double[1]);
    assertThat(result.summary())
        .contains("CERTIFIED", result.message(), "2.5000", "lower bound", "gap", "eta")
        .contains(result.evaluations() + " evaluations", result.iterations() + " iterations")
        .isEqualTo(result.toString());
  }

  @Test
  void theSummaryOfAnUnfinishedRunSaysWhatToDo() {
    Result result = Osga.builder().maxEvaluations(3).build().minimize(bowl(1), new double[9]);
    assertThat(result.summary())
        .contains("EVALUATION_LIMIT", "raise", "none")
        .doesNotContain("NaN", "Infinity");
  }

  @Test
  void theSummaryIsTheSameInEveryLocale() {
    Result result = Osga.builder().build().minimize(bowl(2.5), new double[2]);
    String usual = result.summary();
    Locale before = Locale.getDefault();
    try {
      Locale.setDefault(Locale.GERMANY);
      assertThat(result.summary()).isEqualTo(usual);
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void pointsAreCopies() {
    Osga scribbling =
        Osga.builder()
            .listener(
                progress -> {
                  Arrays.fill(progress.point(), Double.NaN);
                  return true;
                })
            .build();
    Result result = scribbling.minimize(bowl(1), new double[4]);
    Arrays.fill(result.point(), Double.NaN);
    assertThat(result.point())
        .isEqualTo(Osga.builder().build().minimize(bowl(1), new double[4]).point());
  }

  @Test
  void everyCallOfTheObjectiveIsCounted() {
    for (long seed = 0; seed < 100; seed++) {
      Planted problem = new Recipe(seed).plant();
      long[] calls = {0};
      Result result =
          problem.builder().build().minimize(problem.objective(x -> calls[0]++), problem.start());
      assertThat(result.evaluations()).as("%s", problem).isEqualTo(calls[0]);
    }
  }
}
