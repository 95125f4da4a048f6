package dev.osga.prox.affine;

import dev.osga.Domain;
import dev.osga.spi.DomainOptions;
import dev.osga.spi.Region;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * Sets given by linear equations or by one linear inequality, with the Euclidean prox function.
 *
 * <p>The m equations are orthonormalised once, in O(m^2 n); a projection then costs O(m n). It is
 * refined until it is exact to the rounding of its result, however far out the input was. A point
 * counts as inside if its distance from the set is at most about 1e-12 of its norm.
 */
public final class Affine {
  private Affine() {}

  /**
   * Returns {@code <normal, x> = offset}, as {@code hyperplane:normal=1;2,offset=3} does.
   *
   * @param normal finite and not all 0; copied. One of length 1 stands for equal coefficients.
   * @param offset a finite number
   */
  public static Domain hyperplane(double[] normal, double offset) {
    return oneRow("hyperplane", normal, offset, FlatRegion::new);
  }

  /**
   * Returns {@code <normal, x> <= offset}, as {@code half-space:normal=1;2,offset=3} does.
   *
   * @param normal finite and not all 0; copied. One of length 1 stands for equal coefficients.
   * @param offset a finite number
   */
  public static Domain halfSpace(double[] normal, double offset) {
    return oneRow("half-space", normal, offset, HalfSpaceRegion::new);
  }

  /**
   * Returns {@code A x = b}, as {@code affine:a=1;1;0;0;1;1,b=1;2} does. Equations that follow from
   * the others, to one part in 1e12, are allowed.
   *
   * @param a the finite rows of A; copied
   * @param b one finite number for each row; copied
   * @throws IllegalArgumentException if the lengths do not fit or the equations have no solution
   */
  public static Domain of(double[][] a, double[] b) {
    Equations equations = new Equations(a, b);
    double[] entries = Arrays.stream(a).flatMapToDouble(Arrays::stream).toArray();
    return new Named(
        "affine:a=" + DomainOptions.format(entries) + ",b=" + DomainOptions.format(b),
        n -> new FlatRegion(equations.checkWidth(n)));
  }

  private static Domain oneRow(
      String name, double[] normal, double offset, Function<Equations, Region> regions) {
    if (Arrays.stream(normal).allMatch(entry -> entry == 0)) {
      throw new IllegalArgumentException("the normal needs an entry that is not 0");
    }
    Equations given = new Equations(new double[][] {normal}, new double[] {offset});
    double first = normal[0];
    return new Named(
        name
            + ":normal="
            + DomainOptions.format(normal)
            + ",offset="
            + DomainOptions.format(offset),
        n -> {
          if (given.width > 1 || n < 1) {
            return regions.apply(given.checkWidth(n));
          }
          double[] row = new double[n];
          Arrays.fill(row, first);
          return regions.apply(new Equations(new double[][] {row}, new double[] {offset}));
        });
  }

  private record Named(String text, IntFunction<Region> regions) implements Domain {
    @Override
    public Region region(int dimension) {
      return regions.apply(dimension);
    }

    @Override
    public String toString() {
      return text;
    }
  }
}
