package dev.osga.solver;

import static dev.osga.solver.Disguised.MINIMUM;
import static dev.osga.solver.Numbers.distance;
import static org.assertj.core.api.Assertions.assertThat;

import dev.osga.Result;
import dev.osga.Status;
import dev.osga.solver.Disguised.Disguise;
import dev.osga.solver.Disguised.Rows;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** No disguise gets a wrong answer called solved, or a false verdict or bound. */
class DisguiseTest {
  private static final int PROBLEMS = 40;

  static Stream<Arguments> kinds() {
    return Arrays.stream(Disguise.values())
        .flatMap(
            disguise ->
                Arrays.stream(Rows.values())
                    .flatMap(
                        rows ->
                            Stream.of(
                                Arguments.of(disguise, false, rows),
                                Arguments.of(disguise, true, rows))));
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void solvedMeansSolved(Disguise disguise, boolean kinked, Rows rows) {
    int solved = 0;
    for (int seed = 5000; seed < 5000 + PROBLEMS; seed++) {
      Disguised problem = new Disguised(seed, disguise, kinked, rows);
      Result result = problem.solve();
      double away = (1 + 1e-12) * distance(result.point(), problem.minimizer);
      assertThat(result.lowerBoundWithin(away)).as("%s", problem).isLessThanOrEqualTo(MINIMUM);
      assertThat(result.lowerBound()).as("%s", problem).isLessThanOrEqualTo(MINIMUM);
      if (result.status().isSolved()) {
        assertThat(result.value()).as("%s", problem).isBetween(MINIMUM - 1e-5, MINIMUM + 1e-5);
        solved++;
      } else {
        assertThat(result.status()).as("%s", problem).isIn(Status.STALLED, Status.EVALUATION_LIMIT);
      }
    }
    assertThat(solved).isGreaterThanOrEqualTo(PROBLEMS * 9 / 10);
  }
}
