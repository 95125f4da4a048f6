package dev.osga.prox.quadratic;

import dev.osga.Domain;
import dev.osga.spi.ProxFunction;
import dev.osga.spi.Region;
import java.util.function.BiConsumer;

/** R^n with the two maps of a preconditioner of the given size, or of any size if that is 0. */
record QuadraticDomain(
    String text,
    int size,
    BiConsumer<double[], double[]> apply,
    BiConsumer<double[], double[]> solve)
    implements Domain {

  @Override
  public Region region(int dimension) {
    if (size != 0 && size != dimension) {
      throw new IllegalArgumentException(
          "the preconditioner is for " + size + " coordinates, but the problem has " + dimension);
    }
    return new Region(dimension) {
      @Override
      public void project(double[] x) {}

      @Override
      public boolean contains(double[] x) {
        for (double entry : x) {
          if (!Double.isFinite(entry)) {
            return false;
          }
        }
        return true;
      }

      @Override
      public boolean isSeparable(int i) {
        return true;
      }

      @Override
      public ProxFunction prox(double[] center, double q0) {
        return new QuadraticProx(center, q0, apply, solve);
      }
    };
  }

  @Override
  public String toString() {
    return text;
  }
}
