package dev.osga.prox.quadratic;

import static java.util.Objects.requireNonNull;

import dev.osga.Domain;
import java.util.Arrays;
import java.util.function.BiConsumer;

/**
 * All of R^n with the prox function {@code Q(z) = Q0 + <B (z - c), z - c> / 2}, for a symmetric
 * positive definite preconditioner B. A B that resembles the objective's Hessian saves iterations.
 *
 * <p>E and U come from the closed forms in section 5 of A. Neumaier's "OSGA: a fast subgradient
 * algorithm with optimal complexity" (2016). They cost one solve with B and are as accurate as it.
 */
public final class Quadratic {
  private static final Domain IDENTITY =
      new QuadraticDomain("unbounded", 0, Quadratic::copy, Quadratic::copy);

  private Quadratic() {}

  /** Returns R^n with B = I. Its text form is {@code unbounded}. */
  public static Domain identity() {
    return IDENTITY;
  }

  /**
   * Returns R^n with a diagonal B.
   *
   * @param diagonal one positive, finite entry for each coordinate; copied
   */
  public static Domain diagonal(double... diagonal) {
    double[] b = diagonal.clone();
    if (b.length == 0) {
      throw new IllegalArgumentException("the diagonal is empty; give one entry per coordinate");
    }
    for (int i = 0; i < b.length; i++) {
      if (!(b[i] > 0 && Double.isFinite(b[i]))) {
        throw new IllegalArgumentException(
            "the diagonal must be positive and finite, but entry " + i + " is " + b[i]);
      }
    }
    return new QuadraticDomain(
        "unbounded, with a diagonal preconditioner",
        b.length,
        (v, out) -> {
          for (int i = 0; i < b.length; i++) {
            out[i] = b[i] * v[i];
          }
        },
        (v, out) -> {
          for (int i = 0; i < b.length; i++) {
            out[i] = v[i] / b[i];
          }
        });
  }

  /**
   * Returns R^n with a dense B, which is factorised once, in about n^3 / 3 operations.
   *
   * @param matrix the rows of B; not kept
   * @throws IllegalArgumentException unless B is square, finite, symmetric and positive definite
   */
  public static Domain dense(double[][] matrix) {
    Cholesky factor = new Cholesky(matrix);
    return new QuadraticDomain(
        "unbounded, with a dense preconditioner", matrix.length, factor::apply, factor::solve);
  }

  /**
   * Returns R^n with a B given by two thread-safe functions. Each reads its first array and fills
   * its second, which is all zeros on entry.
   *
   * @param apply writes {@code B v}
   * @param solve writes {@code B^-1 v}, to rounding: error bounds rest on it
   */
  public static Domain of(
      BiConsumer<double[], double[]> apply, BiConsumer<double[], double[]> solve) {
    return new QuadraticDomain(
        "unbounded, with a preconditioner",
        0,
        clearing(requireNonNull(apply, "apply")),
        clearing(requireNonNull(solve, "solve")));
  }

  private static BiConsumer<double[], double[]> clearing(BiConsumer<double[], double[]> map) {
    return (v, out) -> {
      Arrays.fill(out, 0);
      map.accept(v, out);
    };
  }

  private static void copy(double[] from, double[] to) {
    System.arraycopy(from, 0, to, 0, to.length);
  }
}
