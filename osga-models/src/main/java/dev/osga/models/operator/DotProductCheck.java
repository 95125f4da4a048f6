package dev.osga.models.operator;

import static com.google.common.base.Preconditions.checkArgument;

import dev.osga.internal.Vectors;
import dev.osga.models.LinearOperator;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;

/** Claerbout's dot-product test of an adjoint: {@code <A x, y> = <x, A^T y>} for random x and y. */
public final class DotProductCheck {
  /** One trial can pass by chance, when the error happens to be nearly orthogonal to x and y. */
  private static final int TRIALS = 4;

  private DotProductCheck() {}

  /** Throws {@link IllegalArgumentException} if the operator fails, saying how. */
  public static void run(LinearOperator operator, double tolerance) {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < TRIALS; trial++) {
      double[] x = random.doubles(operator.columns(), -1, 1).toArray();
      double[] y = random.doubles(operator.rows(), -1, 1).toArray();
      double[] ax = checkedProduct("apply", operator::apply, x, y.length);
      double[] aty = checkedProduct("applyAdjoint", operator::applyAdjoint, y, x.length);
      double left = Vectors.dot(ax, y);
      double right = Vectors.dot(x, aty);
      // A product with a random vector is about as large as the other factor's norm.
      checkArgument(
          Math.abs(left - right) <= tolerance * (Vectors.norm(ax) + Vectors.norm(aty)),
          "applyAdjoint is not the adjoint of apply: <A x, y> = %s but <x, A^T y> = %s for random"
              + " x and y; check signs, scale factors and the edges",
          left,
          right);
    }
  }

  private static double[] checkedProduct(
      String name, BiConsumer<double[], double[]> product, double[] in, int length) {
    double[] given = in.clone();
    double[] out = Vectors.filled(length, Double.NaN);
    product.accept(given, out);
    checkArgument(Arrays.equals(given, in), "%s changed its input; work on a copy", name);
    checkArgument(
        Vectors.isFinite(out),
        "%s must overwrite every entry of its output with a finite number",
        name);
    return out;
  }
}
