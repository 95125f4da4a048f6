package dev.osga.constraints.internal.qp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.osga.internal.SparseRows;
import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Sample;
import java.math.BigDecimal;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class LagrangianCutTest {
  /** Two nearly opposite rows are active at a far point, so both height and slope cancel. */
  @Property(seed = "1", tries = 100, shrinking = ShrinkingMode.OFF)
  void theStatedSizesCoverTheRounding(@ForAll long seed) {
    Random random = new Random(seed);
    double[] x = {1e9 * (1 + random.nextDouble())};
    double[] a = {1 + random.nextDouble(), -1 - random.nextDouble()};
    double[] b = {a[0] * x[0], a[1] * x[0]};
    double[] y = {1 / a[0], -1 / a[1]};
    SparseRows matrix = new SparseRows(1, new int[] {0, 1, 2}, new int[] {0, 0}, a);
    Polyhedron polyhedron =
        new Polyhedron(
            new double[] {0}, new double[] {1e10}, new double[] {1}, new LimitedRows(matrix, b, b));
    Sample form = new LagrangianCut(polyhedron, x, y).form;

    BigDecimal height = new BigDecimal(-form.cut);
    BigDecimal slope = new BigDecimal(-form.slope[0]);
    for (int i = 0; i < 2; i++) {
      BigDecimal term = new BigDecimal(y[i]).multiply(new BigDecimal(a[i]));
      slope = slope.add(term);
      height =
          height
              .add(term.multiply(new BigDecimal(x[0])))
              .subtract(new BigDecimal(y[i]).multiply(new BigDecimal(b[i])));
    }
    assertThat(height.abs().doubleValue()).isLessThanOrEqualTo(Vectors.ROUNDING * form.magnitude);
    assertThat(slope.abs().doubleValue()).isLessThanOrEqualTo(form.slopeError(0));
  }
}
