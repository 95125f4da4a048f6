package dev.osga.examples;

import dev.osga.Domain;
import dev.osga.testkit.DomainContract;

class OwnRegionTest extends DomainContract {
  @Override
  protected Domain domain() {
    return OwnRegion.within(1, 2, 3, 6);
  }
}
