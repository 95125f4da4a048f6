package org.example.cone;

import dev.osga.Domain;
import dev.osga.Domains;
import dev.osga.spi.DomainOptions;
import dev.osga.spi.DomainProvider;
import dev.osga.spi.VectorMath;
import java.util.Map;

/** The second-order cone {@code |y| <= slope * t} of points x = (y, t). */
public final class Cone implements DomainProvider {
  @Override
  public String name() {
    return "cone";
  }

  @Override
  public String description() {
    return "the other coordinates have a norm of at most slope times the last";
  }

  @Override
  public Map<String, String> keys() {
    return Map.of("slope", "how fast the cone widens (default 1)");
  }

  @Override
  public Domain create(DomainOptions options) {
    double slope = options.number("slope", 1);
    if (!(slope > 0 && Double.isFinite(slope))) {
      throw new IllegalArgumentException("slope must be positive and finite, but is " + slope);
    }
    return Domains.ofProjection(x -> project(x, slope));
  }

  private static void project(double[] x, double slope) {
    int last = x.length - 1;
    double norm = VectorMath.norm(x, 0, last);
    if (norm > slope * x[last]) {
      x[last] = Math.max(0, (x[last] + slope * norm) / (1 + slope * slope));
      double shrink = x[last] > 0 ? slope * x[last] / norm : 0;
      for (int i = 0; i < last; i++) {
        x[i] *= shrink;
      }
    }
  }
}
