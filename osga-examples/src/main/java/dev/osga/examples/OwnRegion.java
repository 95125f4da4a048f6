package dev.osga.examples;

import dev.osga.Domain;
import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.Result;
import dev.osga.spi.Region;
import dev.osga.spi.VectorMath;
import java.util.Arrays;

/** Defines a set that can minimise linear functions, so that runs on it end with a proof. */
public final class OwnRegion {
  private OwnRegion() {}

  /** Returns the points within a distance of a given one. */
  static Domain within(double radius, double... middle) {
    double[] copy = middle.clone();
    return dimension -> {
      if (dimension != copy.length) {
        throw new IllegalArgumentException("the middle has " + copy.length + " coordinates");
      }
      return new Nearby(copy, radius);
    };
  }

  private static final class Nearby extends Region {
    private final double[] middle;
    private final double radius;
    private final double[] offset; // Scratch, which is safe here: one thread uses a region.

    Nearby(double[] middle, double radius) {
      super(middle.length);
      this.middle = middle;
      this.radius = radius;
      offset = new double[middle.length];
    }

    @Override
    public void project(double[] x) {
      Arrays.setAll(offset, i -> x[i] - middle[i]);
      double distance = VectorMath.norm(offset, 0, offset.length);
      if (distance > radius) {
        Arrays.setAll(x, i -> middle[i] + offset[i] / distance * radius);
      }
    }

    /** The least {@code <h, z - origin>} is at {@code z = middle - radius * h / |h|}. */
    @Override
    public double linearMinimum(double[] h, double[] origin) {
      Arrays.setAll(offset, i -> middle[i] - origin[i]);
      return VectorMath.dot(h, offset) - radius * VectorMath.norm(h, 0, h.length);
    }
  }

  static Result solve() {
    Objective squaredNorm =
        (x, gradient) -> {
          Arrays.setAll(gradient, i -> 2 * x[i]);
          return VectorMath.dot(x, x);
        };
    Osga solver = Osga.builder().domain(within(1, 2, 3, 6)).build();
    return solver.minimize(squaredNorm, new double[] {2, 4, 6});
  }

  public static void main(String[] args) {
    Result result = solve();
    System.out.println(result.summary());
    System.out.println("x = " + Arrays.toString(result.point()));
  }
}
