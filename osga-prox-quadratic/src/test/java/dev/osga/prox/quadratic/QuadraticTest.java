package dev.osga.prox.quadratic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.osga.Domain;
import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.Result;
import dev.osga.Status;
import dev.osga.spi.ProxFunction;
import dev.osga.spi.VectorMath;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class QuadraticTest {

  private static final double[] DIAGONAL = {4, 0.25};

  @Test
  void everyFormOfOnePreconditionerGivesTheClosedForm() {
    for (Domain domain :
        List.of(
            Quadratic.diagonal(DIAGONAL),
            Quadratic.dense(new double[][] {{4, 0}, {0, 0.25}}),
            Quadratic.of(
                (v, out) -> Arrays.setAll(out, i -> out[i] + DIAGONAL[i] * v[i]),
                (v, out) -> Arrays.setAll(out, i -> out[i] + v[i] / DIAGONAL[i])))) {
      // The dual norm of h is 5, so E solves 2 E^2 - 7.5 E = 12.5.
      double[] u = new double[2];
      double e = domain.region(2).prox(new double[] {1, 1}, 2).solve(-7.5, new double[] {6, 2}, u);
      assertThat(e).isCloseTo(5, within(1e-14));
      assertThat(u).containsExactly(new double[] {0.7, -0.6}, within(1e-14));
    }
  }

  @Test
  void neitherSignOfGammaCancels() {
    ProxFunction prox = Quadratic.identity().region(1).prox(new double[1], 1);
    assertThat(prox.solve(1e20, new double[] {2}, new double[1])).isCloseTo(2e-20, within(1e-35));
    assertThat(prox.solve(-1e20, new double[] {2}, new double[1])).isCloseTo(1e20, within(1e5));
  }

  @Test
  void aPreconditionerSpeedsUpThePlainMethod() {
    double[] curvature = {1, 1e2, 1e4, 1e6};
    Objective f =
        (x, gradient) -> {
          Arrays.setAll(gradient, i -> curvature[i] * x[i]);
          return VectorMath.dot(gradient, x) / 2;
        };
    double[] start = {1, 1, 1, 1};
    Osga.Builder plain = Osga.builder().plain().tolerance(0).target(1e-3);
    Result with = plain.domain(Quadratic.diagonal(curvature)).build().minimize(f, start);
    Result without = plain.domain(Quadratic.identity()).build().minimize(f, start);
    assertThat(with.status()).isEqualTo(Status.TARGET_REACHED);
    assertThat(with.evaluations()).isLessThan(without.evaluations() / 10);
  }

  @Test
  void refusesABadDiagonal() {
    assertRefused(() -> Quadratic.diagonal(), "empty");
    assertRefused(() -> Quadratic.diagonal(1, 0), "entry 1 is 0");
    assertRefused(() -> Quadratic.diagonal(Double.NaN), "entry 0 is NaN");
    assertRefused(
        () -> Quadratic.diagonal(1, 2).region(3), "for 2 coordinates, but the problem has 3");
  }

  @Test
  void refusesABadMatrix() {
    assertRefused(() -> Quadratic.dense(new double[0][]), "no rows");
    assertRefused(() -> Quadratic.dense(new double[][] {{1, 0}, {0}}), "must be square");
    assertRefused(() -> Quadratic.dense(new double[][] {{2, 1}, {0, 2}}), "symmetric");
    assertRefused(() -> Quadratic.dense(new double[][] {{1, 1}, {1, 1}}), "not positive definite");
    assertRefused(() -> Quadratic.dense(new double[][] {{Double.NaN}}), "finite");
  }

  @Test
  void refusesFunctionsThatAreNotPositiveDefinite() {
    Domain negative = Quadratic.of((v, out) -> out[0] = -v[0], (v, out) -> out[0] = -v[0]);
    ProxFunction prox = negative.region(1).prox(new double[1], 1);
    assertRefused(() -> prox.solve(0, new double[] {1}, new double[1]), "positive definite");
  }

  private static void assertRefused(Runnable call, String cause) {
    assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining(cause);
  }
}
