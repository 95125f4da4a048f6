package dev.osga.prox.semidefinite.internal;

import dev.osga.Domain;
import dev.osga.prox.semidefinite.Semidefinite;
import dev.osga.spi.DomainOptions;
import dev.osga.spi.DomainProvider;
import java.util.Map;

/** Provides {@code semidefinite}. */
public final class SemidefiniteProvider implements DomainProvider {
  @Override
  public String name() {
    return "semidefinite";
  }

  @Override
  public String description() {
    return "a symmetric positive semidefinite matrix, row after row";
  }

  @Override
  public Map<String, String> keys() {
    return Map.of("trace", "the positive sum of the diagonal (default any)");
  }

  @Override
  public Domain create(DomainOptions options) {
    return options.has("trace")
        ? Semidefinite.withTrace(options.number("trace"))
        : Semidefinite.cone();
  }
}
