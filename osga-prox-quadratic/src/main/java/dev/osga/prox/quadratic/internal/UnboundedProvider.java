package dev.osga.prox.quadratic.internal;

import dev.osga.Domain;
import dev.osga.prox.quadratic.Quadratic;
import dev.osga.spi.DomainOptions;
import dev.osga.spi.DomainProvider;

/** Provides {@code unbounded}. */
public final class UnboundedProvider implements DomainProvider {
  @Override
  public String name() {
    return "unbounded";
  }

  @Override
  public String description() {
    return "all of R^n";
  }

  @Override
  public Domain create(DomainOptions options) {
    return Quadratic.identity();
  }
}
