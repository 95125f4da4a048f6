package dev.osga.prox.affine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.osga.Domain;
import dev.osga.Domains;
import dev.osga.spi.Region;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AffineTest {

  @Test
  void projectsOnKnownPoints() {
    double[] normal = {3, 4};
    assertThat(projected(Affine.hyperplane(normal, 25), 0, 0))
        .containsExactly(normal, within(1e-14));
    assertThat(projected(Affine.halfSpace(normal, 25), 6, 8))
        .containsExactly(normal, within(1e-14));
    assertThat(projected(Affine.halfSpace(normal, 25), 1, 1)).containsExactly(1, 1);
    assertThat(projected(Domains.parse("affine:a=1;1;0;0;1;1,b=1;2"), 0, 0, 0))
        .containsExactly(new double[] {0, 1, 1}, within(1e-14));
  }

  @Test
  void meetsNearlyDependentEquationsOfAnyScale() {
    double[][] a = {{1e-100, 1e-100, 1e-100}, {1e100, 1.000001e100, 1e100}};
    double[] x = projected(Affine.of(a, new double[] {3e-100, 3.000001e100}), 1e9, -1e9, 1e9);
    assertThat(x).containsExactly(new double[] {1, 1, 1}, within(1e-6 * 1e9));
    assertThat(x[0] + x[1] + x[2]).isCloseTo(3, within(1e-12));
  }

  @Test
  void provesABoundOnlyForASlopeAlongTheNormal() {
    Region half = Affine.halfSpace(new double[] {1, 2}, 3).region(2);
    assertThat(half.linearMinimum(new double[] {-2, -4}, new double[2])).isEqualTo(-6);
    assertThat(half.linearMinimum(new double[] {-2, Math.nextUp(-4.0)}, new double[2]))
        .isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(half.linearMinimum(new double[] {2, 4}, new double[2]))
        .isEqualTo(Double.NEGATIVE_INFINITY);
  }

  @Test
  void refusesRaggedRows() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Affine.of(new double[][] {{1, 2}, {1}}, new double[2]))
        .withMessageContaining("row 1 of A has 1 entries");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Affine.of(new double[][] {{1, 2}}, new double[2]))
        .withMessageContaining("1 rows and b has 2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "hyperplane | add normal=VALUE",
        "hyperplane:normal=0;0;0 | an entry that is not 0",
        "half-space:normal=1;2 | 2 coefficients, but the problem has 3",
        "half-space:normal=1,offset=inf | must be finite",
        "affine:a=1;1;1;2;2;2,b=1;3 | contradict each other",
        "affine:a=0;0;0,b=1 | the affine set is empty",
        "affine:a=1;2;3,b=1;2 | do not make 2 rows"
      })
  void badTextNamesItsCause(String text, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Domains.parse(text).region(3))
        .withMessageContaining(cause);
  }

  private static double[] projected(Domain domain, double... x) {
    double[] copy = x.clone();
    domain.region(x.length).project(copy);
    return copy;
  }

  @Test
  void aPointWhoseNormOverflowsIsProjected() {
    double[] x = {1.7e308, 1.5e308, 1e308};
    Region halfSpace = Domains.parse("half-space:normal=1").region(3);
    assertThat(halfSpace.contains(x)).isFalse();

    halfSpace.project(x);

    assertThat(x).containsExactly(new double[] {3e307, 1e307, -4e307}, within(1e294));
  }
}
