package dev.osga;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.osga.spi.Region;
import dev.osga.spi.VectorMath;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ProductTest {
  private static final Domain ORTHANT =
      Domains.ofProjection(x -> Arrays.setAll(x, i -> Math.max(0, x[i])));
  private static final Domain SIMPLEX =
      Domains.ofProjection(x -> VectorMath.projectOnSimplex(x, 1, new double[x.length]));
  private static final Domain PRODUCT = Domains.withFree(Domains.product(SIMPLEX, 2, ORTHANT), 1);

  @Test
  void eachBlockIsProjectedAlone() {
    Region region = PRODUCT.region(5);
    double[] x = {2, 1.5, -1, 7, -9};
    assertThat(region.contains(x)).isFalse();
    region.project(x);
    assertThat(x).containsExactly(0.75, 0.25, 0, 7, -9);
    assertThat(region.contains(x)).isTrue();
    assertThat(region.isSeparable(3)).isFalse();
    assertThat(region.isSeparable(4)).isTrue();
  }

  @Test
  void aRunFindsTheNearestPoint() {
    double[] target = {2, 1.5, -1, 7, -9};
    Objective distance =
        (x, gradient) -> {
          Arrays.setAll(gradient, i -> x[i] - target[i]);
          return VectorMath.dot(gradient, gradient) / 2;
        };
    Result result =
        Osga.builder()
            .domain(PRODUCT)
            .mu(1)
            .tolerance(1e-10)
            .build()
            .minimize(distance, new double[5]);
    assertThat(result.status()).isEqualTo(Status.CERTIFIED);
    assertThat(result.point()).containsExactly(new double[] {0.75, 0.25, 0, 7, -9}, within(1e-4));
  }

  @Test
  void everyBlockNeedsACoordinate() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PRODUCT.region(3))
        .withMessageContaining("too short");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Domains.product(SIMPLEX, 0, ORTHANT))
        .withMessageContaining("firstDimension");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Domains.withFree(SIMPLEX, 0))
        .withMessageContaining("count");
  }
}
