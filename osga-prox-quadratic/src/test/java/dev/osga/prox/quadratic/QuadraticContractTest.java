package dev.osga.prox.quadratic;

import dev.osga.Domain;
import dev.osga.testkit.DomainContract;
import java.util.Arrays;
import net.jqwik.api.Group;

class QuadraticContractTest {
  @Group
  class Identity extends DomainContract {
    @Override
    protected Domain domain() {
      return Quadratic.identity();
    }

    @Override
    protected String text() {
      return "unbounded";
    }
  }

  @Group
  class Diagonal extends DomainContract {
    @Override
    protected Domain domain() {
      return Quadratic.diagonal(1e-3, 1, 50, 1e4);
    }
  }

  @Group
  class Dense extends DomainContract {
    @Override
    protected Domain domain() {
      return Quadratic.dense(new double[][] {{4, 1, -1}, {1, 3, 0.5}, {-1, 0.5, 2}});
    }
  }

  @Group
  class GivenByFunctions extends DomainContract {
    @Override
    protected Domain domain() {
      return Quadratic.of(
          // B = I + 1 1', whose inverse is I - 1 1' / (n + 1).
          (v, out) -> Arrays.setAll(out, i -> v[i] + Arrays.stream(v).sum()),
          (v, out) -> Arrays.setAll(out, i -> v[i] - Arrays.stream(v).sum() / (v.length + 1)));
    }
  }
}
