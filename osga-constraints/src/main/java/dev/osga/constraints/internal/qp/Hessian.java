package dev.osga.constraints.internal.qp;

import dev.osga.constraints.internal.linalg.Vectors;
import dev.osga.spi.VectorMath;
import java.util.List;

/** The positive semidefinite matrix {@code diag(diagonal) + sum of sign * u u'} over the terms. */
@SuppressWarnings("ArrayRecordComponent")
public record Hessian(double[] diagonal, List<Term> terms) {
  /** A term of rank one, whose sign is 1 or -1. */
  public record Term(double sign, double[] vector) {}

  public static Hessian ofDiagonal(double[] diagonal) {
    return new Hessian(diagonal, List.of());
  }

  public double[] times(double[] x) {
    double[] product = new double[x.length];
    for (int j = 0; j < x.length; j++) {
      product[j] = diagonal[j] * x[j];
    }
    for (Term term : terms) {
      Vectors.add(term.sign * VectorMath.dot(term.vector, x), term.vector, product);
    }
    return product;
  }
}
