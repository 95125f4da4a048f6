package dev.osga.prox.simplex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.osga.Domain;
import dev.osga.Domains;
import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.Result;
import dev.osga.Status;
import dev.osga.spi.ProxFunction;
import dev.osga.spi.VectorMath;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimplexTest {

  @Test
  void projectsOnKnownPoints() {
    assertThat(projected(Simplex.of(2), 3, 2, -1)).containsExactly(1.5, 0.5, 0);
    assertThat(projected(Simplex.capped(1, 0.5), 9, 1, 0.8, -3))
        .containsExactly(new double[] {0.5, 0.35, 0.15, 0}, within(1e-15));
  }

  @Test
  void meetsLowerBoundsExactly() {
    assertThat(projected(Simplex.bounded(1, -0.25, 1), 9, 1, 0.5, -3))
        .containsExactly(1, 0.375, -0.125, -0.25);
    assertThat(projected(Domains.parse("simplex:lower=0.1"), 5, 0, 0))
        .containsExactly(new double[] {0.8, 0.1, 0.1}, within(1e-15))
        .endsWith(0.1, 0.1);
    assertThat(projected(Domains.parse("simplex:lower=0.1"), new double[10])).containsOnly(0.1);
  }

  @ParameterizedTest
  @CsvSource({"-1e9, inf", "-1e30, inf", "-1e30, 1", "-inf, 1", "-1e30;-1;-1, inf"})
  void aDistantLowerBoundCostsNoDigits(String lower, String upper) {
    Domain simplex = Domains.parse("simplex:lower=" + lower + ",upper=" + upper);
    assertThat(projected(simplex, 0.9, 0.7, -0.3))
        .containsExactly(new double[] {0.8, 0.6, -0.4}, within(1e-15));
  }

  @Test
  void keepsTheDigitsOfAFarPoint() {
    double far = 0x1p50;
    assertThat(projected(Simplex.of(1), far + 0.5, far, -far)).containsExactly(0.75, 0.25, 0);
    assertThat(projected(Simplex.capped(1, 0.5), 1e300, far + 0.25, far))
        .containsExactly(0.5, 0.375, 0.125);
  }

  @ParameterizedTest
  @CsvSource({"inf, 1e-4", "inf, 10", "0.001, 1e-2", "0.001, 10"})
  void agreesWithBisectionInHighDimension(String cap, double spread) {
    double[] x = new Random(1).doubles(20_000, -spread, spread).toArray();
    Domain simplex = Domains.parse(cap.equals("inf") ? "simplex" : "simplex:upper=" + cap);
    double upper = simplex.region(x.length).upper(0);
    double low = -spread - 1;
    double high = spread;
    double[] expected = new double[x.length];
    for (int pass = 0; pass < 70; pass++) {
      double t = (low + high) / 2;
      Arrays.setAll(expected, i -> Math.min(Math.max(x[i] - t, 0), upper));
      if (Arrays.stream(expected).sum() > 1) {
        low = t;
      } else {
        high = t;
      }
    }
    double[] actual = projected(simplex, x);
    assertThat(actual).containsExactly(expected, within(1e-14));
    assertThat(Arrays.stream(actual).sum()).isCloseTo(1, within(1e-14));
  }

  @ParameterizedTest
  @CsvSource({"simplex", "simplex:upper=0.5"})
  void aWeightedProjectionKeepsTheDigitsOfATinyEntry(String text) {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      // A large common part leaves its rounding in the sum.
      double[] x = random.doubles(50, 1e3, 1e3 + 0.1).toArray();
      double[] scales = new double[x.length];
      Arrays.fill(scales, 1);
      x[0] = 1e-40;
      scales[0] = 1e-60;
      Domains.parse(text).region(x.length).weightedProjection().project(x, scales);
      assertThat(x[0]).isCloseTo(1e-40, within(1e-49));
    }
  }

  @Test
  void aConstantInTheSlopeDoesNotChangeE() {
    double offset = 0x1p40;
    for (Domain simplex : List.of(Simplex.of(1), Simplex.entropy(1), Simplex.capped(1, 0.6))) {
      ProxFunction prox = simplex.region(3).prox(new double[] {0.2, 0.3, 0.5}, 0.1);
      double e = prox.solve(-0.1, new double[] {1, 2, 4}, new double[3]);
      assertThat(prox.solve(-0.1, new double[] {offset + 1, offset + 2, offset + 4}, new double[3]))
          .isCloseTo(e, within(1e-13 * e));
    }
  }

  @Test
  void entropyLeavesTheVertexItStartsAt() {
    Objective linear =
        (x, gradient) -> {
          System.arraycopy(new double[] {3, 2, 1}, 0, gradient, 0, 3);
          return VectorMath.dot(gradient, x);
        };
    Result result =
        Osga.builder()
            .domain(Simplex.entropy(1))
            .plain()
            .tolerance(1e-3)
            .build()
            .minimize(linear, new double[] {1, 0, 0});
    assertThat(result.status()).isEqualTo(Status.CERTIFIED);
    assertThat(result.value()).isCloseTo(1, within(1e-3));
  }

  @Test
  void linearMinimumFillsTheCheapestCoordinatesFirst() {
    double[] h = {3, 1, 2};
    double[] origin = {0.5, 0, 0.5};
    assertThat(Simplex.of(1).region(3).linearMinimum(h, origin)).isEqualTo(1 - 2.5);
    assertThat(Simplex.capped(1, 0.75).region(3).linearMinimum(h, origin)).isEqualTo(1.25 - 2.5);
    assertThat(Simplex.bounded(1, -1, 1.5).region(3).linearMinimum(h, origin))
        .isEqualTo(-0.5 - 2.5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "simplex:sum=0 | positive and finite",
        "simplex:sum=inf | positive and finite",
        "simplex:upper=0.3 | add up to 0.8",
        "simplex:upper=0.5;0.2 | the simplex is empty",
        "simplex:upper=1;1 | for 2 coordinates, but the problem has 3",
        "simplex:upper=-1 | at least 0",
        "simplex:lower=0.5 | add up to 1.5, more than sum=1",
        "simplex:lower=0;0.6;0,upper=0.5 | between lower=0.6 and upper=0.5 at index 1",
        "simplex:lower=0;0,upper=1;1;1 | not 2 and 3",
        "simplex:lower=0;0 | lower bounds for 2 coordinates",
        "simplex:lower=-inf | the simplex is unbounded",
        "simplex:lower=-1,sum=inf | must be finite",
        "simplex:prox=entropy,lower=0.1 | drop prox or lower",
        "simplex:prox=kl | euclidean or entropy",
        "simplex:prox=entropy,upper=1 | drop prox or upper"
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
