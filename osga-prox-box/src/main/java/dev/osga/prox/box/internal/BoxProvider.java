package dev.osga.prox.box.internal;

import dev.osga.Domain;
import dev.osga.prox.box.Box;
import dev.osga.spi.DomainOptions;
import dev.osga.spi.DomainProvider;
import java.util.Map;

/** Provides {@code box}. */
public final class BoxProvider implements DomainProvider {
  @Override
  public String name() {
    return "box";
  }

  @Override
  public String description() {
    return "every coordinate between its lower and upper bound";
  }

  @Override
  public Map<String, String> keys() {
    return Map.of(
        "lower",
        "one bound for all, or one for each as in 0;1;-inf (default -inf)",
        "upper",
        "one bound for all, or one for each as in 1;2;inf (default inf)");
  }

  @Override
  public Domain create(DomainOptions options) {
    return Box.of(
        options.has("lower") ? options.numbers("lower") : new double[] {Double.NEGATIVE_INFINITY},
        options.has("upper") ? options.numbers("upper") : new double[] {Double.POSITIVE_INFINITY});
  }
}
