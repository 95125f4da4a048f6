package dev.osga.prox.simplex;

import dev.osga.Domain;
import dev.osga.Domains;
import dev.osga.testkit.DomainContract;
import net.jqwik.api.Group;

class SimplexContractTest {
  @Group
  class Euclidean extends DomainContract {
    @Override
    protected Domain domain() {
      return Simplex.of(1);
    }

    @Override
    protected String text() {
      return "simplex";
    }
  }

  @Group
  class Entropy extends DomainContract {
    @Override
    protected Domain domain() {
      return Simplex.entropy(3);
    }

    @Override
    protected String text() {
      return "simplex:sum=3,prox=entropy";
    }
  }

  @Group
  class Huge extends DomainContract {
    @Override
    protected Domain domain() {
      return Simplex.of(1e20);
    }
  }

  @Group
  class TinyEntropy extends DomainContract {
    @Override
    protected Domain domain() {
      return Simplex.entropy(1e-20);
    }
  }

  @Group
  class Capped extends DomainContract {
    @Override
    protected Domain domain() {
      return Simplex.capped(1, 0.4);
    }

    @Override
    protected String text() {
      return "simplex:upper=0.4";
    }
  }

  @Group
  class UnevenCaps extends DomainContract {
    @Override
    protected Domain domain() {
      return Simplex.capped(2, 0.5, 0, 5, 0.1, 1);
    }

    @Override
    protected String text() {
      return "simplex:sum=2,upper=0.5;0;5;0.1;1";
    }
  }

  @Group
  class CapsThatLeaveOnePoint extends DomainContract {
    @Override
    protected Domain domain() {
      return Simplex.capped(1, 0.2, 0.3, 0.5);
    }
  }

  @Group
  class ShortPositions extends DomainContract {
    @Override
    protected Domain domain() {
      return Simplex.bounded(1, -0.3, Double.POSITIVE_INFINITY);
    }

    @Override
    protected String text() {
      return "simplex:lower=-0.3";
    }
  }

  @Group
  class SumOfZero extends DomainContract {
    @Override
    protected Domain domain() {
      return Simplex.bounded(0, -1, 2);
    }
  }

  @Group
  class UnevenBounds extends DomainContract {
    @Override
    protected Domain domain() {
      return Domains.parse("simplex:sum=-2,lower=-inf;0.1;-3;1;-1e30,upper=4;0.5;-1;1;0");
    }
  }

  @Group
  class FloorsThatLeaveLittle extends DomainContract {
    @Override
    protected Domain domain() {
      return Simplex.bounded(1, 0.125, 0.6);
    }
  }

  @Group
  class BesideAnIntercept extends DomainContract {
    @Override
    protected Domain domain() {
      return Domains.withFree(Simplex.of(1), 1);
    }
  }

  @Group
  class ProductOfBothProxFunctions extends DomainContract {
    @Override
    protected Domain domain() {
      return Domains.product(Simplex.entropy(1), 2, Simplex.of(2));
    }
  }

  @Group
  class ShiftedWithCaps extends DomainContract {
    @Override
    protected Domain domain() {
      return Domains.shifted(
          Domains.parse("simplex:upper=0.3"), new double[] {0.1, -70.3, 0, 1e-3, 2.7, 33.3});
    }
  }
}
