package dev.osga.prox.semidefinite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.osga.Domain;
import dev.osga.Domains;
import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.Result;
import dev.osga.Status;
import dev.osga.spi.Region;
import dev.osga.spi.VectorMath;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SemidefiniteTest {
  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-200, 1e200})
  void dropsTheNegativeEigenvalueOfTheSymmetricPart(double unit) {
    // The symmetric part has the eigenvalues 3 and -1.
    double[] x = {unit, 3 * unit, unit, unit};
    Semidefinite.cone().region(4).project(x);
    assertThat(x).containsOnly(new double[] {1.5 * unit}, within(1e-14 * unit));
    assertThat(x[1]).isEqualTo(x[2]);
  }

  @Test
  void aFixedTraceShiftsTheEigenvalues() {
    double[] x = {3, 0, 0, 0, 2, 0, 0, 0, -1};
    Semidefinite.withTrace(2).region(9).project(x);
    assertThat(x).containsExactly(new double[] {1.5, 0, 0, 0, 0.5, 0, 0, 0, 0}, within(1e-15));
  }

  @Test
  void theMatrixOfOnesIsDecomposedAtEveryOrder() {
    for (int side = 1; side <= 130; side++) {
      double[] ones = new double[side * side];
      Arrays.fill(ones, 1);
      double[] minusOnes = Arrays.stream(ones).map(entry -> -entry).toArray();
      Region unitTrace = Semidefinite.withTrace(1).region(ones.length);

      assertThat(unitTrace.linearMinimum(minusOnes, new double[ones.length]))
          .isBetween(-side * (1 + 1e-12), (double) -side);
      Semidefinite.cone().region(ones.length).project(ones);
      assertThat(Arrays.stream(ones).map(entry -> Math.abs(entry - 1)).max().orElseThrow())
          .isLessThan(1e-12);
    }
  }

  @Test
  void aMatrixWhoseNormOverflowsIsProjected() {
    // The eigenvalues are 2e308 and -1e308.
    double[] x = {0.5e308, 1.5e308, 1.5e308, 0.5e308};
    double[] y = x.clone();
    Region cone = Semidefinite.cone().region(4);
    assertThat(cone.contains(x)).isFalse();

    cone.project(x);
    Semidefinite.withTrace(2).region(4).project(y);

    assertThat(x).containsOnly(new double[] {1e308}, within(1e294));
    assertThat(cone.contains(x)).isTrue();
    assertThat(y).containsOnly(new double[] {1}, within(1e-14));
  }

  /** Moreau's decomposition certifies a projection on a cone that is its own dual. */
  @Test
  void sparseGradedAndSingularMatricesAreProjected() {
    Random random = new Random(1);
    for (int trial = 0; trial < 3000; trial++) {
      int side = 2 + random.nextInt(trial % 100 == 0 ? 90 : 10);
      double[] x = awkwardMatrix(side, random);
      Region cone = Semidefinite.cone().region(x.length);
      double[] plus = x.clone();
      double[] minus = Arrays.stream(x).map(entry -> -entry).toArray();
      cone.project(plus);
      cone.project(minus);
      double size = VectorMath.norm(x, 0, x.length);
      assertThat(cone.contains(plus) && cone.contains(minus)).as("trial %s", trial).isTrue();
      assertThat(Math.abs(VectorMath.dot(plus, minus))).isLessThanOrEqualTo(1e-13 * size * size);
      Arrays.setAll(plus, i -> plus[i] - minus[i] - x[i]);
      assertThat(VectorMath.norm(plus, 0, x.length))
          .as("trial %s", trial)
          .isLessThanOrEqualTo(1e-13 * size);
    }
  }

  private static double[] awkwardMatrix(int side, Random random) {
    double density = random.nextDouble();
    int orders = new int[] {0, 0, 8, 30, 300}[random.nextInt(5)];
    double[] factor = random.ints(side, -2, 3).asDoubleStream().toArray();
    boolean rankOne = random.nextInt(3) == 0;
    double[] x = new double[side * side];
    for (int i = 0; i < side; i++) {
      for (int j = 0; j <= i; j++) {
        double entry = random.nextDouble() < density ? random.nextInt(5) - 2 : 0;
        entry *= Math.pow(10, -orders * random.nextDouble());
        x[i * side + j] = rankOne ? factor[i] * factor[j] + 1e-17 * entry : entry;
        x[j * side + i] = x[i * side + j];
      }
    }
    return x;
  }

  @Test
  void onTheConeOnlySemidefiniteSlopesHaveAMinimum() {
    Region cone = Semidefinite.cone().region(4);
    double[] identity = {1, 0, 0, 1};
    assertThat(cone.linearMinimum(new double[] {2, 1, 1, 3}, identity)).isEqualTo(-5);
    assertThat(cone.linearMinimum(new double[] {2, 0, 0, 0}, identity)).isEqualTo(-2);
    assertThat(cone.linearMinimum(new double[] {1, 2, 2, 1}, identity)).isInfinite().isNegative();
  }

  @Test
  void aLinearFunctionOfUnitTraceIsProvedLeastAtTheLeastEigenvalue() {
    // The second difference matrix, given by its upper triangle alone.
    int side = 12;
    Objective linear =
        (x, gradient) -> {
          for (int i = 0; i < side; i++) {
            gradient[i * side + i] = 2;
            if (i > 0) {
              gradient[(i - 1) * side + i] = -2;
            }
          }
          return VectorMath.dot(gradient, x);
        };
    Domain domain = Semidefinite.withTrace(1);
    Result result = Osga.builder().domain(domain).build().minimize(linear, new double[side * side]);
    assertThat(result.status()).isEqualTo(Status.CERTIFIED);
    assertThat(2 - 2 * Math.cos(Math.PI / (side + 1)))
        .isBetween(result.lowerBound(), result.value() + 1e-13);
  }

  @ParameterizedTest
  @CsvSource({
    "semidefinite, the problem has 6; give the full square",
    "semidefinite:trace=0, positive and finite",
    "semidefinite:trace=inf, positive and finite"
  })
  void badTextNamesItsCause(String text, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Domains.parse(text).region(6))
        .withMessageContaining(cause);
  }
}
