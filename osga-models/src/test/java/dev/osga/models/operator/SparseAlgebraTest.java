package dev.osga.models.operator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.osga.internal.SparseBuilder;
import dev.osga.internal.SparseRows;
import dev.osga.models.LinearOperator;
import dev.osga.models.Operators;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SparseAlgebraTest {
  private static LinearOperator hidden(SparseRows rows) {
    return Operators.of(
        rows.rows(),
        rows.columns(),
        (x, out) -> Arrays.setAll(out, i -> rows.dot(i, x)),
        (y, out) -> IntStream.range(0, y.length).forEach(i -> rows.addRow(i, y[i], out)));
  }

  private static Map<List<Integer>, Double> entries(SparseRows rows) {
    Map<List<Integer>, Double> entries = new HashMap<>();
    rows.forEachEntry((i, j, value) -> entries.put(List.of(i, j), value));
    return entries;
  }

  /** Small whole entries, which cancel and so mislead probing; and perhaps one dense column. */
  private static SparseRows random(Random random, int rows, int columns) {
    SparseBuilder builder = new SparseBuilder();
    int dense = random.nextInt(2 * columns);
    int width = 1 + random.nextInt(6);
    for (int i = 0; i < rows; i++) {
      int first = random.nextInt(columns);
      for (int j = 0; j < columns; j++) {
        builder.add(
            i,
            j,
            j == dense || Math.floorMod(j - first, columns) < width ? random.nextInt(-2, 3) : 0);
      }
    }
    return builder.build(rows, columns);
  }

  @Property(seed = "1", tries = 300)
  void probingFindsExactlyTheEntries(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 80) int columns) {
    Random random = new Random(seed);
    SparseRows rows = random(random, 1 + random.nextInt(40), columns);

    assertThat(entries(OperatorEntries.nonzeros(hidden(rows), 1000, 1000)))
        .isEqualTo(entries(rows));
  }

  @Test
  void aShuffledCycleTakesFewProductsAndANarrowBand() {
    int n = 5003;
    List<Integer> shuffled = new ArrayList<>(IntStream.range(0, n).boxed().toList());
    Collections.shuffle(shuffled, new Random(2));
    SparseBuilder plain = new SparseBuilder();
    SparseBuilder mixed = new SparseBuilder();
    for (int i = 0; i < n; i++) {
      mixed.add(i, n, 1);
      for (int k = 0; k < 3; k++) {
        plain.add(i, (i + k) % n, k == 1 ? -2 : 1);
        mixed.add(i, shuffled.get((i + k) % n), 1);
      }
    }
    SparseRows cycle = plain.build(n, n);

    assertThat(entries(OperatorEntries.nonzeros(hidden(cycle), 30, 3L * n)))
        .isEqualTo(entries(cycle));
    assertThat(OperatorEntries.nonzeros(hidden(cycle), 30, n)).isNull();
    assertThat(BandOrdering.of(mixed.build(n, n + 1)).rowLength()).isLessThan(10);
  }

  @Property(seed = "3", tries = 200)
  void theFactorsSolveBothEquations(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 60) int columns) {
    Random random = new Random(seed);
    SparseRows rows = random(random, 1 + random.nextInt(400), columns);
    double[] scales = random.doubles(rows.rows(), 0.1, 10).toArray();
    double[] damping = random.doubles(columns, 0.01, 1).toArray();
    double[] c = random.doubles(rows.rows(), -1, 1).toArray();
    double[] g = random.doubles(columns, -1, 1).toArray();
    double[] v = c.clone();
    double[] x = g.clone();
    BandedQr qr = new BandedQr(rows, BandOrdering.of(rows));

    qr.factor(scales, damping);
    qr.solve(v, x);

    double[] balance = IntStream.range(0, columns).mapToDouble(j -> damping[j] * x[j]).toArray();
    for (int i = 0; i < v.length; i++) {
      assertThat(v[i]).isCloseTo(scales[i] * rows.dot(i, x) + c[i], within(1e-9));
      rows.addRow(i, scales[i] * v[i], balance);
    }
    assertThat(balance).containsExactly(g, within(1e-9));
  }
}
