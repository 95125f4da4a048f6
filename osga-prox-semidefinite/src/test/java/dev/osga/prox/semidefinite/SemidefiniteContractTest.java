package dev.osga.prox.semidefinite;

import dev.osga.Domain;
import dev.osga.Domains;
import dev.osga.testkit.DomainContract;
import net.jqwik.api.Group;

class SemidefiniteContractTest {
  @Group
  class Cone extends DomainContract {
    @Override
    protected Domain domain() {
      return Semidefinite.cone();
    }

    @Override
    protected String text() {
      return "semidefinite";
    }
  }

  @Group
  class FixedTrace extends DomainContract {
    @Override
    protected Domain domain() {
      return Semidefinite.withTrace(3);
    }

    @Override
    protected String text() {
      return "semidefinite:trace=3";
    }
  }

  @Group
  class TinyTrace extends DomainContract {
    @Override
    protected Domain domain() {
      return Domains.parse("semidefinite:trace=1e-20");
    }
  }

  @Group
  class FloorUnderTheEigenvalues extends DomainContract {
    @Override
    protected Domain domain() {
      return Domains.shifted(Semidefinite.cone(), new double[] {0.1, 0, 0, 0, 0.1, 0, 0, 0, 0.1});
    }
  }
}
