package org.example.cone;

import dev.osga.Domain;
import dev.osga.Domains;
import dev.osga.testkit.DomainContract;

class ConeTest extends DomainContract {
  @Override
  protected Domain domain() {
    return Domains.parse("cone:slope=2");
  }
}
