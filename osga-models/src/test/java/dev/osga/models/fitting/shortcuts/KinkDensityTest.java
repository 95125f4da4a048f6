package dev.osga.models.fitting.shortcuts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.osga.models.fitting.problem.LinearProblem;
import dev.osga.models.fitting.rows.LocalShards;
import dev.osga.models.fitting.rows.Point;
import dev.osga.models.fitting.rows.RowLoss;
import dev.osga.models.fitting.rows.Shards;
import dev.osga.models.kernel.Block;
import java.util.Collections;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class KinkDensityTest {
  private static final int BLOCKS = 80;
  private static final int ROWS = 250;

  private final Random random = new Random(1);

  @Test
  void findsThatOfSmoothNoiseInAnyUnit() {
    for (double unit : new double[] {1e-30, 1, 1e30}) {
      assertThat(density(() -> unit * random.nextGaussian()))
          .isCloseTo(1 / (unit * Math.sqrt(2 * Math.PI)), withinPercentage(10));
      assertThat(density(() -> unit * random.nextDouble(-1, 3)))
          .isCloseTo(0.25 / unit, withinPercentage(10));
    }
  }

  /** A width taken from a cluster would be far too narrow to get past it. */
  @Test
  void hasNoneForResidualsInClusters() {
    assertThat(density(() -> 0)).isZero();
    assertThat(density(() -> random.nextInt(3))).isZero();
    assertThat(density(() -> random.nextInt(3) + 0.1)).isZero();
    assertThat(density(() -> random.nextInt(3) + 1e-4 * random.nextGaussian())).isZero();
  }

  private static double density(DoubleSupplier residual) {
    double[] targets = DoubleStream.generate(residual).limit(BLOCKS * ROWS).toArray();
    Block zeros = Block.dense(new double[ROWS], ROWS, 1);
    Shards rows = LocalShards.of(Collections.nCopies(BLOCKS, zeros), targets, null, null);
    RowLoss loss = new RowLoss(RowLoss.Kind.ABSOLUTE, Double.NaN);
    return KinkDensity.estimate(rows, new LinearProblem(rows, 1, loss, false, true), new Point(1));
  }
}
