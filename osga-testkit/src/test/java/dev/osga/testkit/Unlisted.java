package dev.osga.testkit;

import dev.osga.Domain;
import dev.osga.Domains;
import dev.osga.spi.DomainOptions;
import dev.osga.spi.DomainProvider;

/** A provider that no service file lists. */
final class Unlisted implements DomainProvider {
  @Override
  public String name() {
    return "unlisted";
  }

  @Override
  public String description() {
    return "all of R^n";
  }

  @Override
  public Domain create(DomainOptions options) {
    return dimension -> Domains.free().region(dimension);
  }
}
