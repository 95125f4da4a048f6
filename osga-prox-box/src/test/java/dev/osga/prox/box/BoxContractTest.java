package dev.osga.prox.box;

import dev.osga.Domain;
import dev.osga.Domains;
import dev.osga.testkit.DomainContract;
import net.jqwik.api.Group;

class BoxContractTest {
  private static final double INF = Double.POSITIVE_INFINITY;

  @Group
  class Scalar extends DomainContract {
    @Override
    protected Domain domain() {
      return Box.of(-1, 2);
    }

    @Override
    protected String text() {
      return "box:lower=-1,upper=2";
    }
  }

  @Group
  class Nonnegative extends DomainContract {
    @Override
    protected Domain domain() {
      return Box.nonnegative();
    }

    @Override
    protected String text() {
      return "nonnegative";
    }
  }

  @Group
  class EveryKindOfBound extends DomainContract {
    @Override
    protected Domain domain() {
      return Box.of(new double[] {0, -INF, 3, -INF, 1e-3}, new double[] {1, 5, 3, INF, INF});
    }

    @Override
    protected String text() {
      return "box:lower=0;-inf;3;-inf;1e-3,upper=1;5;3;inf;inf";
    }
  }

  @Group
  class FarFromTheOrigin extends DomainContract {
    @Override
    protected Domain domain() {
      return Box.of(1e6, 1e6 + 1);
    }
  }

  @Group
  class Tiny extends DomainContract {
    @Override
    protected Domain domain() {
      return Box.of(-1e-20, 1e-20);
    }
  }

  @Group
  class OnePoint extends DomainContract {
    @Override
    protected Domain domain() {
      return Box.of(2, 2);
    }
  }

  @Group
  class Shifted extends DomainContract {
    @Override
    protected Domain domain() {
      return Domains.shifted(Box.of(-0.3, 0.7), new double[] {0.1, -70.3, 0, 1e-3, 2.7, 33.3});
    }
  }
}
