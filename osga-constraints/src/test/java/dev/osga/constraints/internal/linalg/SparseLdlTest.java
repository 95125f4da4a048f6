package dev.osga.constraints.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import dev.osga.internal.SparseRows;
import dev.osga.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class SparseLdlTest {
  @Property(seed = "1", tries = 100)
  void solvesQuasiDefiniteSystems(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 200) int n,
      @ForAll @IntRange(max = 100) int m) {
    Random random = new Random(seed);
    SparseRows a = withFullRow(random(random, m, n));
    double[] diagonal = new double[n + a.rows()];
    Arrays.setAll(diagonal, k -> (k < n ? 1 : -1) * (0.1 + random.nextDouble()));
    double[] solution = random.doubles(diagonal.length).toArray();
    double[] b = Doubles.concat(new double[n], a.times(solution));
    a.addTransposedTimes(Arrays.copyOfRange(solution, n, b.length), b);
    Arrays.setAll(b, k -> b[k] + diagonal[k] * solution[k]);

    SparseLdl factors = SparseLdl.analyze(a, false, 1e9, () -> {});
    factors.factor(a.values, new double[0][], diagonal);
    assertThat(factors.backward(factors.forward(b))).containsExactly(solution, within(1e-9));
  }

  @Example
  void aFullRowOrColumnCausesNoFill() {
    int n = 5000;
    SparseRows arrow = withFullRow(SparseRows.diagonal(Vectors.filled(n, 1)));
    assertThat(SparseLdl.analyze(arrow, false, 20 * n, () -> {})).isNotNull();
    assertThat(SparseLdl.analyze(arrow.transposed(), false, 20 * n, () -> {})).isNotNull();
  }

  @Example
  void aPatternThatFillsIsDeclined() {
    assertThat(SparseLdl.analyze(random(new Random(1), 3000, 3000), false, 1e6, () -> {})).isNull();
  }

  @Example
  void limitsReachTheOrderingAndTheFactorisation() {
    SparseRows a = random(new Random(1), 1000, 2000);
    int[] looks = {0};
    SparseLdl factors = SparseLdl.analyze(a, false, 1e9, () -> looks[0]++);
    assertThat(looks[0]).isGreaterThan(10);
    looks[0] = 0;
    factors.factor(a.values, new double[0][], Vectors.filled(3000, 1));
    assertThat(looks[0]).isGreaterThan(10);
  }

  private static SparseRows withFullRow(SparseRows a) {
    return SparseRows.stack(
        a.columns(),
        List.of(
            SparseRows.row(
                Vectors.filled(a.columns(), 1), IntStream.range(0, a.columns()).toArray()),
            a));
  }

  private static SparseRows random(Random random, int rows, int columns) {
    int each = Math.min(4, columns);
    int[] indices =
        IntStream.range(0, rows)
            .flatMap(i -> random.ints(0, columns).distinct().limit(each))
            .toArray();
    int[] starts = IntStream.rangeClosed(0, rows).map(i -> each * i).toArray();
    return new SparseRows(columns, starts, indices, random.doubles(indices.length).toArray());
  }
}
