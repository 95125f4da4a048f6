package dev.osga.prox.ball;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.osga.Domain;
import dev.osga.Domains;
import dev.osga.spi.VectorMath;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BallTest {

  @Test
  void l2Rescales() {
    assertThat(projected(Ball.l2(10), 30, -40))
        .containsExactly(new double[] {6, -8}, within(1e-14));
    assertThat(projected(Ball.l2(10), 3, -4)).containsExactly(3, -4);
  }

  @Test
  void l1ThresholdsToExactZeros() {
    double[] x = projected(Ball.l1(3), 4, -3, 1.5, 0);
    assertThat(x).containsExactly(new double[] {2, -1, 0, 0}, within(1e-14));
    assertThat(x[2]).isZero();
  }

  @Test
  void projectsPointsWhoseNormOverflows() {
    double huge = Double.MAX_VALUE;
    assertThat(projected(Ball.l2(2), huge, huge, huge, -huge))
        .containsExactly(new double[] {1, 1, 1, -1}, within(1e-14));
    assertThat(projected(Ball.l1(2), huge, -huge, 1))
        .containsExactly(new double[] {1, -1, 0}, within(1e-14));
  }

  @Test
  void roundingNeverLeavesAPointOutside() {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      double[] x = random.doubles(50, -1, 1).toArray();
      assertThat(VectorMath.norm(projected(Ball.l2(0.7), x), 0, 50)).isBetween(0.7 - 1e-14, 0.7);
      assertThat(VectorMath.l1Norm(projected(Ball.l1(0.7), x))).isBetween(0.7 - 1e-14, 0.7);
    }
  }

  @Test
  void linearMinimumIsTheDualNorm() {
    double[] h = {3, -4};
    double[] origin = {1, 0};
    assertThat(Ball.l2(2).region(2).linearMinimum(h, origin)).isEqualTo(-13);
    assertThat(Ball.l1(2).region(2).linearMinimum(h, origin)).isEqualTo(-11);
  }

  @Test
  void theRadiusIsOneByDefault() {
    assertThat(Domains.parse("ball")).hasToString("ball:radius=1");
    assertThat(Domains.parse("l1-ball")).hasToString("l1-ball:radius=1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ball:radius=-1 | not negative, but is -1",
        "l1-ball:radius=inf | must be finite",
        "ball:r=1 | ball takes radius",
        "ball:radius= | radius must be a number"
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
}
