package dev.osga.prox.affine;

import dev.osga.Domain;
import dev.osga.Domains;
import dev.osga.testkit.DomainContract;
import net.jqwik.api.Group;

class AffineContractTest {
  @Group
  class FixedSum extends DomainContract {
    @Override
    protected Domain domain() {
      return Affine.hyperplane(new double[] {1}, 1);
    }

    @Override
    protected String text() {
      return "hyperplane:normal=1,offset=1";
    }
  }

  @Group
  class Hyperplane extends DomainContract {
    @Override
    protected Domain domain() {
      return Affine.hyperplane(new double[] {1, -2, 0, 0.3}, 5);
    }

    @Override
    protected String text() {
      return "hyperplane:normal=1;-2;0;0.3,offset=5";
    }
  }

  @Group
  class BoundedSum extends DomainContract {
    @Override
    protected Domain domain() {
      return Affine.halfSpace(new double[] {1}, 0);
    }

    @Override
    protected String text() {
      return "half-space:normal=1";
    }
  }

  @Group
  class HalfSpace extends DomainContract {
    @Override
    protected Domain domain() {
      return Affine.halfSpace(new double[] {3, 0, -1}, -2);
    }

    @Override
    protected String text() {
      return "half-space:normal=3;0;-1,offset=-2";
    }
  }

  @Group
  class HalfSpaceAlongAnAxis extends DomainContract {
    @Override
    protected Domain domain() {
      return Affine.halfSpace(new double[] {0, -2}, 3);
    }
  }

  @Group
  class DependentEquations extends DomainContract {
    @Override
    protected Domain domain() {
      return Affine.of(
          new double[][] {{1, 1, 0, 0}, {0, 1, 1, 0}, {1, 2, 1, 0}}, new double[] {1, 2, 3});
    }

    @Override
    protected String text() {
      return "affine:a=1;1;0;0;0;1;1;0,b=1;2";
    }
  }

  @Group
  class OnePoint extends DomainContract {
    @Override
    protected Domain domain() {
      return Affine.of(new double[][] {{1, 1}, {1, -1}}, new double[] {3, 1});
    }
  }

  @Group
  class BesideAnIntercept extends DomainContract {
    @Override
    protected Domain domain() {
      return Domains.withFree(Affine.hyperplane(new double[] {1}, 1), 1);
    }
  }

  @Group
  class ShiftedHalfSpace extends DomainContract {
    @Override
    protected Domain domain() {
      return Domains.shifted(
          Domains.parse("half-space:normal=1"), new double[] {0.1, -70.3, 0, 1e-3, 2.7, 33.3});
    }
  }
}
