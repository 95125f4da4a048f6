package dev.osga.prox.monotone.internal;

import dev.osga.Domain;
import dev.osga.prox.monotone.Monotone;
import dev.osga.spi.DomainOptions;
import dev.osga.spi.DomainProvider;
import java.util.Locale;
import java.util.Map;

/** Provides {@code monotone}. */
public final class MonotoneProvider implements DomainProvider {
  @Override
  public String name() {
    return "monotone";
  }

  @Override
  public String description() {
    return "coordinates in rising or falling order; neighbours may be equal";
  }

  @Override
  public Map<String, String> keys() {
    return Map.of(
        "order", "rising (default) or falling",
        "lower", "a bound on all coordinates, or one for each as in 0;0;1 (default -inf)",
        "upper", "a bound on all coordinates, or one for each as in 0;1;1 (default inf)");
  }

  @Override
  public Domain create(DomainOptions options) {
    double[] lower = bounds(options, "lower", Double.NEGATIVE_INFINITY);
    double[] upper = bounds(options, "upper", Double.POSITIVE_INFINITY);
    String order = options.text("order", "rising");
    return switch (order.toLowerCase(Locale.ROOT)) {
      case "rising" -> Monotone.rising(lower, upper);
      case "falling" -> Monotone.falling(lower, upper);
      default ->
          throw new IllegalArgumentException(
              "order must be rising or falling, but is '" + order + "'");
    };
  }

  private static double[] bounds(DomainOptions options, String key, double fallback) {
    return options.has(key) ? options.numbers(key) : new double[] {fallback};
  }
}
