package dev.osga.testkit;

import dev.osga.Domain;
import dev.osga.spi.Face;
import dev.osga.spi.ProxFunction;
import dev.osga.spi.Region;
import dev.osga.spi.WeightedProjection;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** The cube from -1 to 1 with every optional method, and one flaw. */
final class FlawedCube extends Region {
  private final Flaw flaw;

  private FlawedCube(int dimension, Flaw flaw) {
    super(dimension);
    this.flaw = flaw;
  }

  static Domain with(Flaw flaw) {
    Map<Integer, Region> shared = new HashMap<>();
    return new Domain() {
      @Override
      public Region region(int dimension) {
        return flaw == Flaw.REGION_IS_SHARED
            ? shared.computeIfAbsent(dimension, n -> new FlawedCube(n, flaw))
            : new FlawedCube(dimension, flaw);
      }

      @Override
      public String toString() {
        return "cube";
      }
    };
  }

  @Override
  public void project(double[] x) {
    double scale = flaw == Flaw.PROJECTION_RESCALES ? Math.max(1, largest(x)) : 1;
    int count = x.length - (flaw == Flaw.PROJECTION_SKIPS_THE_LAST_COORDINATE ? 1 : 0);
    for (int i = 0; i < count; i++) {
      x[i] =
          flaw == Flaw.PROJECTION_ROUNDS_TO_CORNERS
              ? Math.copySign(1, x[i])
              : Math.min(Math.max(x[i] / scale, -1), 1);
    }
  }

  @Override
  public boolean contains(double[] x) {
    return largest(x) <= (flaw == Flaw.CONTAINS_IS_TOO_KIND ? 1.001 : 1);
  }

  @Override
  public double lower(int i) {
    return flaw == Flaw.SEPARABLE_WITHOUT_A_LOWER_BOUND ? super.lower(i) : -1;
  }

  @Override
  public double upper(int i) {
    return flaw == Flaw.UPPER_BOUND_TOO_TIGHT ? 1 - 1e-6 : 1;
  }

  @Override
  public boolean isSeparable(int i) {
    return true;
  }

  @Override
  public double linearMinimum(double[] h, double[] origin) {
    return switch (flaw) {
      case LINEAR_MINIMUM_A_MILLIONTH_TOO_HIGH -> (1 - 1e-6) * super.linearMinimum(h, origin);
      case LINEAR_MINIMUM_IS_ZERO -> 0;
      default -> super.linearMinimum(h, origin);
    };
  }

  @Override
  public ProxFunction prox(double[] center, double q0) {
    return new FlawedProx(super.prox(center, q0), flaw);
  }

  @Override
  public WeightedProjection weightedProjection() {
    return (x, scales) -> {
      if (flaw == Flaw.WEIGHTED_PROJECTION_SHRINKS_FREE_COORDINATES && !contains(x)) {
        Arrays.setAll(x, i -> x[i] / (1 + 1e-3 * scales[i]));
      }
      project(x);
    };
  }

  @Override
  public Face face() {
    boolean[] fixed = new boolean[dimension()];
    return new Face() {
      @Override
      public boolean select(double[] x, double[] gradient) {
        for (int i = 0; i < x.length; i++) {
          boolean pushedOut = x[i] * gradient[i] <= 0 || flaw == Flaw.FACE_NEVER_LEAVES_A_BOUND;
          fixed[i] = Math.abs(x[i]) == 1 && pushedOut;
        }
        return true;
      }

      @Override
      public void restrict(double[] direction) {
        Arrays.setAll(direction, i -> fixed[i] ? 0 : direction[i]);
      }
    };
  }

  private static double largest(double[] x) {
    return Arrays.stream(x).map(Math::abs).max().orElseThrow();
  }
}
