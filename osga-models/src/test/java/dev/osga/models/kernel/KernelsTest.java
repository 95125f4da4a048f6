package dev.osga.models.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.osga.models.kernel.Kernels.Interval;
import dev.osga.models.operator.MatrixOperator;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;

class KernelsTest {
  private static final Kernels SCALAR = new ScalarKernels();
  private static final List<Kernels> TWINS = List.of(SCALAR, Kernels.best());

  @Test
  void theVectorModuleTurnsOnTheVectorKernels() {
    Assumptions.assumeTrue(List.of("amd64", "aarch64").contains(System.getProperty("os.arch")));
    assertThat(Kernels.best().isVector()).isTrue();
  }

  @Property(seed = "1", tries = 40)
  void narrowBlocksMatchTheDefinitions(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = Tile.ROWS) int rows,
      @ForAll @IntRange(min = 1, max = 35) int columns) {
    assertBlockMatchesDefinitions(new Random(seed), rows, columns);
  }

  @Property(seed = "2", tries = 20)
  void blocksOnBothSidesOfTheWideLimitMatchTheDefinitions(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 27) int rows,
      @ForAll @IntRange(min = NarrowBlock.MAX_COLUMNS, max = NarrowBlock.MAX_COLUMNS + 9)
          int columns) {
    assertBlockMatchesDefinitions(new Random(seed), rows, columns);
  }

  @Property(seed = "4", tries = 20)
  void aCopyOfColumnsHasTheirEntriesInOrder(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 600) int columns) {
    Random random = new Random(seed);
    List<Block> blocks =
        random.ints(9, 1, Block.denseCapacity(columns) + 1).boxed().toList().stream()
            .map(
                rows -> Block.dense(random.doubles((long) rows * columns).toArray(), rows, columns))
            .toList();
    int[] picked = random.ints(columns, 0, columns).distinct().sorted().toArray();
    MatrixOperator whole = new MatrixOperator(blocks, columns);
    MatrixOperator copy = new MatrixOperator(Block.columnsOf(blocks, picked), picked.length);
    assertThat(copy.rows()).isEqualTo(whole.rows());
    for (int i = 0; i < whole.rows(); i++) {
      int row = i;
      assertThat(IntStream.range(0, picked.length).mapToDouble(k -> copy.get(row, k)).toArray())
          .isEqualTo(Arrays.stream(picked).mapToDouble(j -> whole.get(row, j)).toArray());
    }
  }

  @Property(seed = "3", tries = 200)
  void lossesAgreeWithTheirScalarTwins(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = Tile.ROWS) int rows) {
    List<BiConsumer<Kernels, Tile>> losses =
        List.of(
            Kernels::logistic,
            Kernels::poisson,
            (kernels, tile) -> kernels.clippedQuadratic(tile, new Interval(-2, 2, 0), 1),
            (kernels, tile) -> kernels.clippedQuadratic(tile, new Interval(-99, 99, -99), 2),
            (kernels, tile) -> kernels.smoothedLinear(tile, new Interval(-0.25, 0.75, 0), 3),
            (kernels, tile) -> kernels.smoothedLinear(tile, new Interval(-0.5, 0.5, -0.5), 1e-9));
    for (BiConsumer<Kernels, Tile> loss : losses) {
      Tile expected = tile(new Random(seed), rows);
      Tile actual = tile(new Random(seed), rows);
      loss.accept(SCALAR, expected);
      loss.accept(Kernels.best(), actual);
      assertThat(actual.value).isCloseTo(expected.value, within(1e-12 * rows));
      assertThat(actual.exact).isCloseTo(expected.exact, within(1e-12 * rows));
      assertThat(actual.cut).isCloseTo(expected.cut, within(1e-12 * rows));
      assertThat(actual.curvedRows).isEqualTo(expected.curvedRows);
      assertClose(actual.derivative, Arrays.copyOf(expected.derivative, rows));
      assertClose(actual.multiplier, Arrays.copyOf(expected.multiplier, rows));
    }
  }

  @Test
  void exponentialsAreAccurateOverTheirWholeRange() {
    Tile tile = new Tile();
    for (Kernels kernels : TWINS) {
      for (double score = -760; score < 720; score += Math.abs(score) < 40 ? 0.0731 : 1.37) {
        tile.resize(1);
        tile.prediction[0] = score;
        tile.weight[0] = 1;
        tile.target[0] = -1;
        kernels.logistic(tile);
        assertUlps(tile.value, Math.log1p(Math.exp(-Math.abs(score))) + Math.max(score, 0));
        tile.target[0] = 0;
        kernels.poisson(tile);
        assertUlps(tile.value, Math.exp(score));
      }
    }
  }

  private static void assertUlps(double actual, double expected) {
    assertThat(actual).isCloseTo(expected, within(4 * Math.ulp(Math.min(expected, 1e308))));
  }

  private static void assertBlockMatchesDefinitions(Random random, int rows, int columns) {
    double[] values = random.doubles((long) rows * columns, -1, 1).toArray();
    double[] center = random.doubles(columns, -1, 1).toArray();
    int stride = Kernels.padded(columns);
    double[] w = Arrays.copyOf(random.doubles(columns, -1, 1).toArray(), stride);
    double[] factors = random.doubles(rows, -0.5, 1).map(v -> Math.max(v, 0)).toArray();
    double[] targets = random.doubles(rows, -1, 1).toArray();
    double[] targetSums = new double[columns];
    double[] norms = new double[rows];
    double[] scores = new double[rows];
    double[] sums = new double[columns];
    double[][] products = new double[columns + 1][columns + 1];
    for (int i = 0; i < rows; i++) {
      double[] row = new double[columns + 1];
      row[columns] = 1;
      scores[i] = 7;
      for (int j = 0; j < columns; j++) {
        row[j] = values[i * columns + j] - center[j];
        scores[i] += row[j] * w[j];
        norms[i] += Math.pow(row[j] * w[j], 2);
        sums[j] += factors[i] * row[j];
        targetSums[j] += factors[i] * targets[i] * row[j];
      }
      for (int j = 0; j <= columns; j++) {
        for (int k = j; k <= columns; k++) {
          products[j][k] += factors[i] * row[j] * row[k];
        }
      }
    }
    double[] squares = new double[columns];
    Arrays.setAll(squares, j -> products[j][j]);
    for (Block block : List.of(Block.dense(values, rows, columns), sparse(values, rows, columns))) {
      for (Kernels kernels : TWINS) {
        // What an earlier, longer block left behind must not count.
        Tile tile = tile(random, Tile.ROWS);
        tile.resize(rows);
        System.arraycopy(factors, 0, tile.derivative, 0, rows);
        System.arraycopy(factors, 0, tile.weight, 0, rows);
        block.predict(kernels, new Center(center), w, 7, tile);
        assertClose(tile.prediction, scores);

        double[] out = new double[stride];
        block.accumulate(kernels, new Center(center), tile, out);
        assertClose(out, sums);

        out = new double[4 * stride];
        block.addMoments(kernels, new Center(center), tile, out);
        assertClose(out, sums);
        assertClose(Arrays.copyOfRange(out, stride, 2 * stride), squares);

        block.squaredNorms(kernels, new Center(center), Arrays.copyOf(w, columns), tile);
        assertClose(tile.derivative, norms);

        double[] crossed = new double[stride];
        double[] alongside = new double[4 * stride];
        System.arraycopy(targets, 0, tile.target, 0, rows);
        block.addCrossMoments(kernels, new Center(center), tile, alongside, crossed);
        assertClose(alongside, sums);
        assertClose(Arrays.copyOfRange(alongside, stride, 2 * stride), squares);
        assertClose(crossed, targetSums);

        System.arraycopy(factors, 0, tile.derivative, 0, rows);
        int order = Panel.order(columns);
        out = new double[order * order];
        Panel panel = new Panel(kernels, columns, out);
        block.addOuterProducts(new Center(center), tile, panel);
        panel.flush();
        for (int j = 0; j <= columns; j++) {
          assertClose(
              Arrays.copyOfRange(out, j * order + j, (j + 1) * order),
              Arrays.copyOfRange(products[j], j, columns + 1));
        }
      }
    }
  }

  private static Block sparse(double[] values, int rows, int columns) {
    int[] starts = new int[rows + 1];
    int[] indices = new int[values.length];
    Arrays.setAll(starts, i -> i * columns);
    Arrays.setAll(indices, k -> k % columns);
    return new SparseBlock(starts, indices, values);
  }

  private static Tile tile(Random random, int rows) {
    Tile tile = new Tile();
    for (int i = 0; i < Tile.ROWS; i++) {
      tile.target[i] = random.nextBoolean() ? 1 : -1;
      tile.prediction[i] = random.nextDouble(-4, 4);
      tile.weight[i] = Math.max(0, random.nextDouble(-0.2, 1));
      tile.multiplier[i] = random.nextDouble(-0.25, 0.25);
      tile.derivative[i] = random.nextDouble();
    }
    tile.resize(rows);
    return tile;
  }

  private static void assertClose(double[] actual, double[] expected) {
    double worst = 0;
    for (int i = 0; i < expected.length; i++) {
      worst = Math.max(worst, Math.abs(actual[i] - expected[i]));
    }
    assertThat(worst).isCloseTo(0, within(1e-12));
  }
}
