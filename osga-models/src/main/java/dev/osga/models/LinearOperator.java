package dev.osga.models;

/** A linear map A, known through its products with vectors. Implementations are thread-safe. */
public interface LinearOperator {
  /** Returns the length of {@code A x}. */
  int rows();

  /** Returns the length of x. */
  int columns();

  /** Overwrites {@code out} with {@code A x}. The two arrays are distinct. */
  void apply(double[] x, double[] out);

  /** Overwrites {@code out} with {@code A^T y}. The two arrays are distinct. */
  void applyAdjoint(double[] y, double[] out);
}
