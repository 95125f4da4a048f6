package dev.osga.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.osga.Osga;
import dev.osga.ProgressListener;
import dev.osga.Result;
import dev.osga.Status;
import dev.osga.spi.Search;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** However many runs a fit takes, it has one budget and one listener. */
class LinearModelBudgetTest {
  private final Random random = new Random(1);
  private final double[][] x = Tables.rows(random, 101, 3);

  /** What calls for further runs. */
  enum Trouble {
    GROSS_TARGET(Loss.absolute()),
    GROSS_TARGET_AND_ROW_OF_CODES(Loss.huber(1)),
    GROSS_ENTRY(Loss.logistic()),
    ROW_OF_CODES(Loss.logistic()),
    ROW_OF_CODES_IN_SQUARES(Loss.squared());

    @SuppressWarnings("ImmutableEnumChecker") // A loss is immutable.
    final Loss loss;

    Trouble(Loss loss) {
      this.loss = loss;
    }
  }

  private Function<Osga.Builder, Result> fitWith(Trouble trouble) {
    double[] y = Tables.targets(random, x, trouble.loss);
    switch (trouble) {
      case GROSS_TARGET -> y[0] = 1e9;
      case GROSS_TARGET_AND_ROW_OF_CODES -> {
        y[0] = 1e6;
        Arrays.fill(x[1], 99999999);
      }
      case GROSS_ENTRY -> x[0][1] = 1e12;
      default -> Arrays.fill(x[0], 99999999);
    }
    return solver -> LinearModel.builder(trouble.loss).solver(solver).build().fit(x, y).result();
  }

  @ParameterizedTest
  @EnumSource
  void theListenerHearsOfEveryRunAndSeesTheTrueValue(Trouble trouble) {
    List<Long> counts = new ArrayList<>();
    List<Double> values = new ArrayList<>();
    ProgressListener listener = run -> counts.add(run.evaluations()) && values.add(run.value());
    Result whole = fitWith(trouble).apply(Osga.builder().listener(listener));
    assertThat(whole.status().isSolved()).as("%s", whole).isTrue();
    assertThat(counts).isSorted().last().isEqualTo(whole.evaluations());
    assertThat(Collections.min(values)).isGreaterThan((1 - 1e-6) * whole.value());
    if (trouble == Trouble.GROSS_TARGET) {
      assertThat(values.get(values.size() - 1)).isCloseTo(whole.value(), withinPercentage(1e-10));
    }
  }

  @ParameterizedTest
  @EnumSource
  void aLimitOnEvaluationsHoldsForAllRunsAndIsNamed(Trouble trouble) {
    cutEverywhere(
        trouble, limit -> Osga.builder().maxEvaluations(limit), Status.EVALUATION_LIMIT, 0);
  }

  @ParameterizedTest
  @EnumSource
  void theListenerCanStopAnyRun(Trouble trouble) {
    cutEverywhere(
        trouble,
        limit -> Osga.builder().listener(run -> run.evaluations() < limit),
        Status.STOPPED,
        Search.EVALUATIONS_PER_ITERATION);
  }

  private void cutEverywhere(
      Trouble trouble, LongFunction<Osga.Builder> limited, Status cutOff, int overrun) {
    Function<Osga.Builder, Result> fit = fitWith(trouble);
    Result whole = fit.apply(Osga.builder());
    for (long limit = 1; limit < whole.evaluations(); limit++) {
      Result cut = fit.apply(limited.apply(limit));
      assertThat(cut.evaluations()).isLessThanOrEqualTo(limit + overrun);
      assertThat(cut.value()).isFinite();
      if (cut.status().isSolved()) {
        assertThat(cut.point()).containsExactly(whole.point(), within(5e-3));
      } else {
        assertThat(cut.status()).as("%s at %s", cut, limit).isEqualTo(cutOff);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"INTERRUPTED", "TIME_LIMIT"})
  void aFitIsNotSolvedIfTheSearchForARayIsCutShort(Status cause) {
    double[] y = Tables.targets(random, x, Loss.logistic());
    for (int i = 0; i < y.length; i++) {
      x[i][2] = i < 3 ? 1 : 0;
      y[i] = i < 3 ? -1 : y[i];
    }
    LinearModel.Builder model = LinearModel.builder(Loss.logistic());
    Result whole = model.build().fit(x, y).result();
    assertThat(whole.status()).isEqualTo(Status.NO_MINIMUM);

    Duration limit = Duration.ofMillis(300);
    ProgressListener atTheLastStep =
        run -> {
          if (run.evaluations() == whole.evaluations() && cause == Status.INTERRUPTED) {
            Thread.currentThread().interrupt();
          }
          while (run.evaluations() == whole.evaluations()
              && cause == Status.TIME_LIMIT
              && run.elapsed().compareTo(limit) <= 0) {
            LockSupport.parkNanos(limit.toNanos());
          }
          return true;
        };
    Osga.Builder solver = Osga.builder().listener(atTheLastStep);
    Result cut =
        model
            .solver(cause == Status.TIME_LIMIT ? solver.maxTime(limit) : solver)
            .build()
            .fit(x, y)
            .result();
    assertThat(Thread.interrupted()).isEqualTo(cause == Status.INTERRUPTED);
    assertThat(cut.status()).isEqualTo(cause);
  }
}
