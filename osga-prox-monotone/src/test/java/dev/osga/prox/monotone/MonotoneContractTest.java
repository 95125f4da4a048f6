package dev.osga.prox.monotone;

import dev.osga.Domain;
import dev.osga.Domains;
import dev.osga.testkit.DomainContract;
import net.jqwik.api.Group;

class MonotoneContractTest {
  @Group
  class Rising extends DomainContract {
    @Override
    protected Domain domain() {
      return Monotone.rising();
    }

    @Override
    protected String text() {
      return "monotone";
    }
  }

  @Group
  class FallingBetweenBounds extends DomainContract {
    @Override
    protected Domain domain() {
      return Monotone.falling(-1, 2);
    }

    @Override
    protected String text() {
      return "monotone:order=falling,lower=-1,upper=2";
    }
  }

  @Group
  class UnevenBounds extends DomainContract {
    @Override
    protected Domain domain() {
      return Domains.parse("monotone:lower=-inf;-2;-5;0;1;0,upper=0;3;0.5;inf;1;inf");
    }
  }

  @Group
  class FallingWithUnevenBounds extends DomainContract {
    @Override
    protected Domain domain() {
      return Domains.parse("monotone:order=falling,lower=1;-3;0;-2;-4,upper=5;6;2;0;-1");
    }
  }

  @Group
  class Shifted extends DomainContract {
    @Override
    protected Domain domain() {
      return Domains.shifted(Monotone.rising(-1, 2), new double[] {0.1, -70.3, 0, 1e-3, 2.7, 33.3});
    }
  }
}
