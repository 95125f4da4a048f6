package dev.osga.prox.box.internal;

import dev.osga.Domain;
import dev.osga.prox.box.Box;
import dev.osga.spi.DomainOptions;
import dev.osga.spi.DomainProvider;

/** Provides {@code nonnegative}. */
public final class NonnegativeProvider implements DomainProvider {
  @Override
  public String name() {
    return "nonnegative";
  }

  @Override
  public String description() {
    return "every coordinate at least 0";
  }

  @Override
  public Domain create(DomainOptions options) {
    return Box.nonnegative();
  }
}
