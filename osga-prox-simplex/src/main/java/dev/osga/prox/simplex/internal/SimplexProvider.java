package dev.osga.prox.simplex.internal;

import dev.osga.Domain;
import dev.osga.prox.simplex.Simplex;
import dev.osga.spi.DomainOptions;
import dev.osga.spi.DomainProvider;
import java.util.List;
import java.util.Map;

/** Provides {@code simplex}. */
public final class SimplexProvider implements DomainProvider {
  @Override
  public String name() {
    return "simplex";
  }

  @Override
  public String description() {
    return "coordinates with a fixed sum, nonnegative or between bounds";
  }

  @Override
  public Map<String, String> keys() {
    return Map.of(
        "sum",
        "the sum of the coordinates, positive unless lower is given (default 1)",
        "lower",
        "one lower bound for all, or one for each as in 0;-0.2;0.1 (default 0)",
        "upper",
        "one upper bound for all, or one for each as in 0.5;0.2;inf (default none)",
        "prox",
        "euclidean (default) or entropy, which takes no bounds");
  }

  @Override
  public Domain create(DomainOptions options) {
    double sum = options.number("sum", 1);
    String prox = options.text("prox", "euclidean");
    if (prox.equalsIgnoreCase("euclidean")) {
      return euclidean(sum, options);
    }
    if (!prox.equalsIgnoreCase("entropy")) {
      throw new IllegalArgumentException(
          "prox must be euclidean or entropy, but is '" + prox + "'");
    }
    for (String key : List.of("lower", "upper")) {
      if (options.has(key)) {
        throw new IllegalArgumentException(
            "prox=entropy takes no " + key + " bounds; drop prox or " + key);
      }
    }
    return Simplex.entropy(sum);
  }

  private static Domain euclidean(double sum, DomainOptions options) {
    double[] upper =
        options.has("upper") ? options.numbers("upper") : new double[] {Double.POSITIVE_INFINITY};
    if (options.has("lower")) {
      return Simplex.bounded(sum, options.numbers("lower"), upper);
    }
    return options.has("upper") ? Simplex.capped(sum, upper) : Simplex.of(sum);
  }
}
