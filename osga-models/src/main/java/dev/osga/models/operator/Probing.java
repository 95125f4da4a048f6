package dev.osga.models.operator;

import dev.osga.internal.SparseBuilder;
import dev.osga.internal.SparseRows;
import dev.osga.models.LinearOperator;
import java.math.BigInteger;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the entries of an operator from its products, by the grouping of columns of Curtis, Powell
 * and Reid ("On the estimation of sparse Jacobian matrices", 1974).
 *
 * <p>The columns a period apart form a group. If no row meets a group twice, one product with the
 * sum of the group's unit vectors shows all its entries. As the pattern is not known, a second one,
 * with each unit vector times its number in the group, shows their columns. A period that does not
 * suit mostly fails on its first group, and a random product checks the outcome.
 */
final class Probing {
  /** Allows for cancellation in a product, and is still far from a second entry's effect. */
  private static final double TOLERANCE = 1e-9;

  private final LinearOperator operator;
  private final long maxEntries;
  private long productsLeft;

  private Probing(LinearOperator operator, long maxProducts, long maxEntries) {
    this.operator = operator;
    this.productsLeft = maxProducts;
    this.maxEntries = maxEntries;
  }

  /** Returns the entries, or null if they are too many or take too many products. */
  static @Nullable SparseRows entries(LinearOperator operator, long maxProducts, long maxEntries) {
    Probing probing = new Probing(operator, maxProducts, maxEntries);
    int columns = operator.columns();
    // Primes are the least likely to divide the side of a picture or the length of a cycle.
    for (int period = 1;
        period < columns / 2 && 2L * period <= probing.productsLeft;
        period = primeAfter(2 * period)) {
      SparseRows found = probing.withPeriod(period);
      if (found != null && probing.agreesWith(found)) {
        return found;
      }
    }
    return columns <= probing.productsLeft ? probing.withPeriod(columns) : null;
  }

  private static int primeAfter(int number) {
    return BigInteger.valueOf(number).nextProbablePrime().intValueExact();
  }

  private @Nullable SparseRows withPeriod(int period) {
    SparseBuilder builder = new SparseBuilder();
    for (int first = 0; first < period; first++) {
      int members = (operator.columns() - 1 - first) / period + 1;
      double[] values = groupProduct(first, period, member -> 1);
      double[] numbered = members == 1 ? values : groupProduct(first, period, member -> member + 1);
      for (int i = 0; i < values.length; i++) {
        if (values[i] != 0 || numbered[i] != 0) {
          double ratio = numbered[i] / values[i];
          long number = Math.round(ratio);
          if (!(number >= 1
              && number <= members
              && Math.abs(ratio - number) <= TOLERANCE * ratio)) {
            return null;
          }
          builder.add(i, first + (int) (number - 1) * period, values[i]);
        }
      }
      if (builder.entries() > maxEntries) {
        productsLeft = 0;
        return null;
      }
    }
    return builder.build(operator.rows(), operator.columns());
  }

  private double[] groupProduct(int first, int period, IntToDoubleFunction factor) {
    double[] x = new double[operator.columns()];
    for (long j = first; j < x.length; j += period) {
      x[(int) j] = factor.applyAsDouble((int) (j / period));
    }
    return product(x);
  }

  private boolean agreesWith(SparseRows found) {
    double[] x = new SplittableRandom(0).doubles(operator.columns(), 1, 2).toArray();
    double[] expected = product(x);
    return IntStream.range(0, expected.length)
        .allMatch(
            i -> Math.abs(found.dot(i, x) - expected[i]) <= TOLERANCE * found.absoluteDot(i, x));
  }

  private double[] product(double[] x) {
    productsLeft--;
    double[] out = new double[operator.rows()];
    operator.apply(x, out);
    return out;
  }
}
