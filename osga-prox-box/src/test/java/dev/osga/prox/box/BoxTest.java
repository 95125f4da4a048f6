package dev.osga.prox.box;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.osga.Domain;
import dev.osga.Domains;
import dev.osga.spi.Region;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BoxTest {

  @Test
  void clampsEachCoordinateExactly() {
    Domain box = Domains.parse("box:lower=0;-inf;3,upper=0.1;2;3");
    assertThat(projected(box, 7, -1e300, 0)).containsExactly(0.1, -1e300, 3);
    assertThat(projected(Box.nonnegative(), -1, 2)).containsExactly(0, 2);
    assertThat(projected(Domains.parse("box:upper=1"), -5, 5)).containsExactly(-5, 1);
  }

  @Test
  void copiesItsBounds() {
    double[] upper = {1, 2};
    Domain box = Box.of(new double[] {0}, upper);
    upper[0] = 9;
    assertThat(projected(box, 5, 5)).containsExactly(1, 2);
  }

  @Test
  void printsItsTextForm() {
    assertThat(Box.nonnegative()).hasToString("nonnegative");
    assertThat(Domains.parse("box:lower=0;-inf, upper=1e-7"))
        .hasToString("box:lower=0;-inf,upper=1e-7");
  }

  @Test
  void holdsNoInfinityOrNaN() {
    Region orthant = Box.nonnegative().region(1);
    assertThat(orthant.contains(new double[] {Double.POSITIVE_INFINITY})).isFalse();
    assertThat(orthant.contains(new double[] {Double.NaN})).isFalse();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Box.of(Double.NaN, 1))
        .withMessageContaining("lower=nan");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "box:lower=1,upper=0 | the box is empty",
        "box:lower=0;2;0,upper=1 | at index 1",
        "box:lower=inf | the box is empty",
        "box:upper=-inf | the box is empty",
        "box:lower=0;0,upper=1;1;1 | 2 lower and 3 upper",
        "box:lower=0;0 | for 2 coordinates, but the problem has 3",
        "box:lower=nan | lower must be a number",
        "nonnegative:lower=1 | takes no keys"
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
