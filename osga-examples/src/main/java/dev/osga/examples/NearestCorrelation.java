package dev.osga.examples;

import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.constraints.Constrained;
import dev.osga.constraints.ConstrainedResult;
import dev.osga.constraints.Constraint;
import dev.osga.prox.semidefinite.Semidefinite;
import dev.osga.spi.VectorMath;
import java.util.Arrays;

/**
 * Finds the correlation matrix nearest to estimates that contradict each other. The domain keeps
 * the matrix semidefinite, and linear constraints put ones on its diagonal. They imply the trace,
 * but stating it bounds the domain, which lets the run prove its result.
 */
public final class NearestCorrelation {
  private static final int SIDE = 3;

  /** Row after row: a moves with b and b with c, yet a not with c. */
  private static final double[] ESTIMATES = {1, 1, 0, 1, 1, 1, 0, 1, 1};

  private NearestCorrelation() {}

  static ConstrainedResult solve() {
    Objective squaredDistance =
        (matrix, gradient) -> {
          Arrays.setAll(gradient, i -> 2 * (matrix[i] - ESTIMATES[i]));
          return VectorMath.dot(gradient, gradient) / 4;
        };
    double[][] diagonal = new double[SIDE][SIDE * SIDE];
    double[] ones = new double[SIDE];
    for (int i = 0; i < SIDE; i++) {
      diagonal[i][i * SIDE + i] = 1;
      ones[i] = 1;
    }
    return Constrained.builder(Osga.builder().domain(Semidefinite.withTrace(SIDE)))
        .subjectTo(Constraint.linear(diagonal, ones, ones))
        .build()
        .minimize(squaredDistance, ESTIMATES);
  }

  public static void main(String[] args) {
    ConstrainedResult result = solve();
    System.out.println(result.summary());
    for (int i = 0; i < SIDE; i++) {
      System.out.println(
          Arrays.toString(Arrays.copyOfRange(result.point(), i * SIDE, (i + 1) * SIDE)));
    }
  }
}
