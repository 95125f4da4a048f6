package dev.osga.models.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.osga.Domains;
import dev.osga.Osga;
import dev.osga.Penalty;
import dev.osga.models.fitting.problem.LinearProblem;
import dev.osga.models.fitting.rows.LocalShards;
import dev.osga.models.fitting.rows.Pass;
import dev.osga.models.fitting.rows.RowLoss;
import dev.osga.models.fitting.rows.RowLoss.Kind;
import dev.osga.models.fitting.rows.Shard;
import dev.osga.models.fitting.shortcuts.ScreenedShards;
import dev.osga.models.kernel.Block;
import dev.osga.spi.Surrogate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SurrogateTest {
  private static final int COLUMNS = 3;
  private static final int ROWS = 100 * 256;

  private final Random random = new Random(1);
  private final List<Block> blocks = new ArrayList<>();
  private final double[] targets = new double[ROWS];
  private final double[] weights = random.ints(ROWS, 0, 4).asDoubleStream().toArray();

  @ParameterizedTest
  @EnumSource(Kind.class)
  void theHessianIsTheSlopeOfTheGradient(Kind kind) {
    Surrogate surrogate = new LinearSurrogate(problem(kind), shards(), 3);
    double[] x = random.doubles(COLUMNS + 1, -0.1, 0.1).toArray();
    double[] gradient = new double[x.length];
    surrogate.evaluate(x, gradient);
    double[][] hessian = new double[x.length][x.length];
    surrogate.hessian(x, hessian);
    for (int j = 0; j < x.length; j++) {
      double[] beside = x.clone();
      beside[j] += 1e-7;
      double[] changed = new double[x.length];
      surrogate.evaluate(beside, changed);
      for (int i = 0; i <= j; i++) {
        double scale = Math.sqrt(hessian[i][i] * hessian[j][j]);
        assertThat((changed[i] - gradient[i]) / 1e-7)
            .isCloseTo(hessian[i][j], within(1e-4 * scale));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"ABSOLUTE", "QUANTILE", "HINGE"})
  void screeningSkipsRowsAndChangesNoValueOrGradient(Kind kind) {
    LinearProblem problem = problem(kind);
    LocalShards rows = shards();
    Surrogate plain = new LinearSurrogate(problem, shards(), 0.1);
    Surrogate screened = new LinearSurrogate(problem, ScreenedShards.over(problem, rows), 0.1);
    double[] center =
        LinearObjective.minimize(
                problem, Osga.builder(), Penalty.none(), Domains.free(), new double[COLUMNS + 1])
            .point();
    int skippedRounds = 0;
    for (int round = 0; round < 30; round++) {
      // The steps shrink as in a run, with a leap out of the working set now and then.
      double step = 0.03 * Math.pow(0.3, round % 10);
      center = near(center, step);
      double[] before = multipliers(rows);
      plain.recenter(center, 1.2);
      screened.recenter(center, 1.2);
      assertAgree(screened, plain, center);
      skippedRounds += Arrays.equals(before, multipliers(rows)) ? 1 : 0;
      for (double distance : new double[] {0.1, 0.3, 1, round % 4 == 0 ? 100 : 0}) {
        assertAgree(screened, plain, near(center, distance * step));
      }
    }
    assertThat(skippedRounds).isGreaterThan(10);
  }

  private static void assertAgree(Surrogate actual, Surrogate expected, double[] x) {
    double[] actualGradient = new double[x.length];
    double[] expectedGradient = new double[x.length];
    assertThat(actual.evaluate(x, actualGradient))
        .isCloseTo(expected.evaluate(x, expectedGradient), within(1e-13));
    assertThat(actual.exactValue()).isCloseTo(expected.exactValue(), within(1e-13));
    assertThat(actual.cutValue()).isCloseTo(expected.cutValue(), within(1e-13));
    assertThat(actualGradient).containsExactly(expectedGradient, within(1e-13));
  }

  private double[] near(double[] x, double distance) {
    return Arrays.stream(x).map(v -> v + distance * random.nextDouble(-1, 1)).toArray();
  }

  private static double[] multipliers(LocalShards rows) {
    return rows.reduce(
            new Pass() {
              private static final long serialVersionUID = 1;

              @Override
              public int length() {
                return ROWS;
              }

              @Override
              public void add(Shard shard, double[] sums) {
                for (int i = 0; i < shard.rows(); i++) {
                  sums[shard.first + i] = shard.multiplier(i);
                }
              }
            })
        .clone();
  }

  private LinearProblem problem(Kind kind) {
    RowLoss loss = new RowLoss(kind, 0.3);
    for (int first = 0; first < ROWS; first += 256) {
      double[] values = random.doubles(256 * COLUMNS, -1, 2).toArray();
      for (int i = 0; i < 256; i++) {
        double y = values[i * COLUMNS] + random.nextGaussian();
        targets[first + i] = loss.isOfResidual() ? y : y > 0 ? 1 : 0;
      }
      blocks.add(Block.dense(values, 256, COLUMNS));
    }
    return new LinearProblem(shards(), COLUMNS, loss, true, true);
  }

  private LocalShards shards() {
    return LocalShards.of(blocks, targets, weights, null);
  }
}
