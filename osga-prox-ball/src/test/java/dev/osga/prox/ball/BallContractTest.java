package dev.osga.prox.ball;

import dev.osga.Domain;
import dev.osga.Domains;
import dev.osga.testkit.DomainContract;
import net.jqwik.api.Group;

class BallContractTest {
  @Group
  class L2 extends DomainContract {
    @Override
    protected Domain domain() {
      return Ball.l2(2);
    }

    @Override
    protected String text() {
      return "ball:radius=2";
    }
  }

  @Group
  class L1 extends DomainContract {
    @Override
    protected Domain domain() {
      return Ball.l1(3);
    }

    @Override
    protected String text() {
      return "l1-ball:radius=3";
    }
  }

  @Group
  class HugeL2 extends DomainContract {
    @Override
    protected Domain domain() {
      return Ball.l2(1e20);
    }
  }

  @Group
  class TinyL1 extends DomainContract {
    @Override
    protected Domain domain() {
      return Ball.l1(1e-20);
    }
  }

  @Group
  class OnePoint extends DomainContract {
    @Override
    protected Domain domain() {
      return Ball.l1(0);
    }
  }

  @Group
  class L1BesideAnIntercept extends DomainContract {
    @Override
    protected Domain domain() {
      return Domains.withFree(Ball.l1(1), 1);
    }
  }

  @Group
  class ProductOfBoth extends DomainContract {
    @Override
    protected Domain domain() {
      return Domains.product(Ball.l2(1), 2, Ball.l1(2));
    }
  }

  @Group
  class ShiftedL1 extends DomainContract {
    @Override
    protected Domain domain() {
      return Domains.shifted(Ball.l1(0.1), new double[] {0.1, -70.3, 0, 1e-3, 2.7, 33.3});
    }
  }

  @Group
  class ShiftedL2 extends DomainContract {
    @Override
    protected Domain domain() {
      return Domains.shifted(Ball.l2(3), new double[] {0.1, -70.3, 0, 1e-3, 2.7, 33.3});
    }
  }
}
