package dev.osga.prox.simplex.internal;

import dev.osga.Domain;
import dev.osga.prox.simplex.Simplex;
import dev.osga.spi.DomainOptions;
import dev.osga.spi.DomainProvider;
import java.util.Map;

/** Provides {@code simplex}. */
public final class SimplexProvider implements DomainProvider {
  @Override
  public String name() {
    return "simplex";
  }

  @Override
  public String description() {
    return "nonnegative coordinates with a fixed sum";
  }

  @Override
  public Map<String, String> keys() {
    return Map.of(
        "sum",
        "the positive sum of the coordinates (default 1)",
        "upper",
        "one upper bound for all, or one for each as in 0.5;0.2;inf (default none)",
        "prox",
        "euclidean (default) or entropy, which takes no upper bounds");
  }

  @Override
  public Domain create(DomainOptions options) {
    double sum = options.number("sum", 1);
    String prox = options.text("prox", "euclidean");
    if (prox.equalsIgnoreCase("euclidean")) {
      return options.has("upper") ? Simplex.capped(sum, options.numbers("upper")) : Simplex.of(sum);
    }
    if (!prox.equalsIgnoreCase("entropy")) {
      throw new IllegalArgumentException(
          "prox must be euclidean or entropy, but is '" + prox + "'");
    }
    if (options.has("upper")) {
      throw new IllegalArgumentException("prox=entropy takes no upper bounds; drop prox or upper");
    }
    return Simplex.entropy(sum);
  }
}
