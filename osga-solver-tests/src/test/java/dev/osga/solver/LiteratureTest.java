package dev.osga.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.osga.Osga;
import dev.osga.Result;
import dev.osga.Status;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The default settings solve the usual nonsmooth test functions as black boxes. */
class LiteratureTest {
  static Stream<Literature> small() {
    return Stream.concat(
        Stream.of(
            Literature.maxquad(),
            Literature.cb2(),
            Literature.dem(),
            Literature.ql(),
            Literature.mifflin1()),
        Stream.of(2, 20, 50, 100)
            .flatMap(
                n ->
                    Stream.of(
                        Literature.maxq(n),
                        Literature.maxl(n),
                        Literature.goffin(n),
                        Literature.mxhilb(n),
                        Literature.l1hilb(n),
                        Literature.chainedLq(n),
                        Literature.chainedCb3I(n),
                        Literature.chainedCb3II(n))));
  }

  static Stream<Literature> large() {
    return Stream.of(
        Literature.chainedLq(2000), Literature.chainedCb3I(2000), Literature.chainedCb3II(2000));
  }

  static Stream<Literature> largeWithMinimumZero() {
    return Stream.of(
        Literature.maxq(2000),
        Literature.maxl(2000),
        Literature.goffin(600),
        Literature.mxhilb(2000),
        Literature.l1hilb(2000));
  }

  @ParameterizedTest
  @MethodSource("small")
  void smallOnesEndSolvedWithin6000Evaluations(Literature function) {
    Result result = solve(function, Osga.builder().maxEvaluations(6000));
    assertThat(result.status()).matches(Status::isSolved, "solved");
  }

  @ParameterizedTest
  @MethodSource("large")
  void largeOnesEndSolvedWithin20000Evaluations(Literature function) {
    Result result = solve(function, Osga.builder().maxEvaluations(20_000));
    assertThat(result.status()).matches(Status::isSolved, "solved");
  }

  @ParameterizedTest
  @MethodSource("largeWithMinimumZero")
  void largeOnesWithMinimumZeroFallToAMillionthWithin20000Evaluations(Literature function) {
    Osga solver = Osga.builder().maxEvaluations(20_000).target(1e-6).build();
    Result result = solver.minimize(function.objective(), function.start());
    assertThat(result.status()).isEqualTo(Status.TARGET_REACHED);
  }

  private static Result solve(Literature function, Osga.Builder builder) {
    Result result = builder.build().minimize(function.objective(), function.start());
    // The published minima have eight digits.
    assertThat((result.value() - function.minimum()) / function.allowedError())
        .as("%s", result)
        .isBetween(-0.1, 1.0);
    return result;
  }
}
