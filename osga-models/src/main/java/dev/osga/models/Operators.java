package dev.osga.models;

import static com.google.common.base.Preconditions.checkArgument;

import dev.osga.models.imaging.DirectConvolution;
import dev.osga.models.imaging.FourierConvolution;
import dev.osga.models.imaging.GradientOperator;
import dev.osga.models.imaging.PointSpread;
import dev.osga.models.operator.ComposedOperator;
import dev.osga.models.operator.DotProductCheck;
import dev.osga.models.operator.FunctionOperator;
import dev.osga.models.operator.IdentityOperator;
import dev.osga.models.operator.OperatorChecks;
import dev.osga.models.operator.SelectionOperator;
import dev.osga.models.operator.StackedOperator;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * Linear operators that are never stored as matrices.
 *
 * <p>A picture is a vector of its pixels, row after row: column i of row j has the index {@code j *
 * width + i}. All operators here are immutable and thread-safe, reuse their work space, and give
 * the same bits on any number of threads.
 */
public final class Operators {
  /** Far above the rounding of double precision, and far below one wrong entry in a million. */
  private static final double ADJOINT_TOLERANCE = 1e-10;

  private Operators() {}

  /** Returns the identity on vectors of this length. */
  public static LinearOperator identity(int size) {
    return new IdentityOperator(size);
  }

  /** Returns the diagonal matrix with a copy of these entries. */
  public static LinearOperator diagonal(double... entries) {
    return SelectionOperator.diagonal(entries);
  }

  /**
   * Returns the operator that picks the entries marked true, in order. It has one row for each, so
   * hidden entries count in no loss.
   */
  public static LinearOperator mask(boolean[] keep) {
    return SelectionOperator.mask(keep);
  }

  /**
   * Returns the forward differences of a picture, as two pictures in one vector. The first holds
   * right neighbour minus pixel, and 0 in the last column; the second holds lower neighbour minus
   * pixel, and 0 in the last row.
   */
  public static LinearOperator gradient(int width, int height) {
    return new GradientOperator(width, height);
  }

  /**
   * Returns the convolution of a picture with a kernel of any size. The picture is mirrored at its
   * edges ({@code c b a | a b c}) and keeps its size.
   *
   * <p>It is computed directly, one axis at a time or by FFT, whichever the sizes make cheapest.
   * The error by FFT is a few roundings of the largest output, and not of each output.
   */
  public static LinearOperator convolution(ConvolutionKernel kernel, int width, int height) {
    OperatorChecks.pixels("picture", width, height);
    PointSpread wrapped = kernel.pointSpread().wrappedFor(width, height);
    return FourierConvolution.cost(wrapped, width, height) < DirectConvolution.cost(wrapped)
        ? new FourierConvolution(wrapped, width, height)
        : new DirectConvolution(wrapped, width, height);
  }

  /** Returns the operator that takes x to {@code outer(inner(x))}. */
  public static LinearOperator compose(LinearOperator outer, LinearOperator inner) {
    checkArgument(
        outer.columns() == inner.rows(),
        "the outer operator takes %s values, but the inner one, which acts first, gives %s",
        outer.columns(),
        inner.rows());
    if (outer instanceof IdentityOperator) {
      return inner;
    }
    return inner instanceof IdentityOperator
        ? outer
        : new ComposedOperator(unwrap(outer), unwrap(inner));
  }

  /** Returns the operator whose output is those of the blocks, one after another. */
  public static LinearOperator stack(LinearOperator... blocks) {
    return StackedOperator.of(List.of(blocks).stream().map(Operators::unwrap).toList());
  }

  /**
   * Returns the operator given by two thread-safe functions. Each takes an input, which it must not
   * change, and an output that is all zeros on entry. Test the pair with {@link #checkAdjoint}.
   *
   * @param apply writes {@code A x}, of length {@code rows}
   * @param adjoint writes {@code A^T y}, of length {@code columns}
   */
  public static LinearOperator of(
      int rows,
      int columns,
      BiConsumer<double[], double[]> apply,
      BiConsumer<double[], double[]> adjoint) {
    return new FunctionOperator(rows, columns, apply, adjoint);
  }

  /** Runs {@link #checkAdjoint(LinearOperator, double)} with a tolerance of 1e-10. */
  public static void checkAdjoint(LinearOperator operator) {
    checkAdjoint(operator, ADJOINT_TOLERANCE);
  }

  /**
   * Runs the dot-product test: {@code <A x, y> = <x, A^T y>} for a few seeded random x and y. It
   * also checks that the operator overwrites its output and leaves its input alone.
   *
   * @param tolerance the accepted difference, relative to the typical size of those products. An
   *     operator that works in single precision needs about 1e-5.
   * @throws IllegalArgumentException if the operator fails, saying how
   */
  public static void checkAdjoint(LinearOperator operator, double tolerance) {
    checkArgument(tolerance >= 0, "the tolerance must not be negative, but is %s", tolerance);
    DotProductCheck.run(operator, tolerance);
  }

  /** Returns the operator in a form whose entries the internal packages can read. */
  static LinearOperator unwrap(LinearOperator operator) {
    return operator instanceof Matrix matrix ? matrix.operator() : operator;
  }
}
