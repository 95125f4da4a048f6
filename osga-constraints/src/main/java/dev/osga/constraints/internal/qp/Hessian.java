package dev.osga.constraints.internal.qp;

import dev.osga.internal.Vectors;
import java.util.List;

/**
 * The positive semidefinite matrix {@code diag(diagonal) + offDiagonal + sum of sign * u u'} over
 * the terms.
 *
 * @param offDiagonal a symmetric matrix with zeros on its diagonal, or no rows at all
 */
@SuppressWarnings("ArrayRecordComponent")
public record Hessian(double[] diagonal, double[][] offDiagonal, List<Term> terms) {
  /** A term of rank one, whose sign is 1 or -1. */
  public record Term(double sign, double[] vector) {}

  public static Hessian ofDiagonal(double[] diagonal) {
    return new Hessian(diagonal, new double[0][], List.of());
  }

  /** Returns this plus a diagonal matrix, which it takes over. */
  public Hessian plus(double[] added) {
    Vectors.add(1, diagonal, added);
    return new Hessian(added, offDiagonal, terms);
  }

  public double[] times(double[] x) {
    double[] product = new double[x.length];
    for (int j = 0; j < x.length; j++) {
      product[j] =
          diagonal[j] * x[j] + (offDiagonal.length > 0 ? Vectors.dot(offDiagonal[j], x) : 0);
    }
    for (Term term : terms) {
      Vectors.add(term.sign * Vectors.dot(term.vector, x), term.vector, product);
    }
    return product;
  }
}
