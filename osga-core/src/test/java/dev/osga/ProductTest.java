package dev.osga;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.osga.spi.ProxFunction;
import dev.osga.spi.Region;
import dev.osga.spi.VectorMath;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ProductTest {
  private static final Domain ORTHANT =
      Domains.ofProjection(x -> Arrays.setAll(x, i -> Math.max(0, x[i])));
  private static final Domain SIMPLEX =
      Domains.ofProjection(x -> VectorMath.projectOnSimplex(x, 1, new double[x.length]));
  private static final Domain PRODUCT = Domains.withFree(Domains.product(SIMPLEX, 2, ORTHANT), 1);
  private static final int BLOCKS = 100_000;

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

  static List<Named<Domain>> longProducts() {
    Domain foldedRight = SIMPLEX;
    Domain foldedLeft = SIMPLEX;
    Domain foldedLists = SIMPLEX;
    for (int count = 1; count < BLOCKS; count++) {
      foldedRight = Domains.product(SIMPLEX, 2, foldedRight);
      foldedLeft = Domains.product(foldedLeft, 2 * count, SIMPLEX);
      foldedLists = Domains.product(List.of(SIMPLEX, foldedLists), 2, 2 * count);
    }
    int[] pairs = IntStream.generate(() -> 2).limit(BLOCKS).toArray();
    return List.of(
        Named.of("folded right", foldedRight),
        Named.of("folded left", foldedLeft),
        Named.of("folded lists", foldedLists),
        Named.of("listed", Domains.product(Collections.nCopies(BLOCKS, SIMPLEX), pairs)),
        Named.of("repeated", Domains.repeated(Domains.repeated(SIMPLEX, 2), 10)));
  }

  @ParameterizedTest
  @MethodSource("longProducts")
  void anyNestingOfManyBlocksWorks(Domain domain) {
    Region region = domain.region(2 * BLOCKS);
    double[] x = IntStream.range(0, 2 * BLOCKS).mapToDouble(i -> i / 2.0).toArray();
    region.project(x);
    assertThat(IntStream.range(0, x.length).filter(i -> x[i] != 0.25 + i % 2 * 0.5)).isEmpty();
    ProxFunction prox = region.prox(x, 1e-3);
    assertThat(prox.value(x)).isEqualTo(1e-3);
    assertThat(prox.solve(-1, new double[x.length], new double[x.length])).isEqualTo(1e3);
    assertThat(domain.toString().length()).isLessThan(100 * BLOCKS);
  }

  @Test
  void aProductPrintsItsBlocksInOrder() {
    Domain free = Domains.free();
    assertThat(Domains.withFree(Domains.product(free, 2, Domains.repeated(free, 3)), 1))
        .hasToString(
            "unbounded on 2 coordinates, then unbounded on each block of 3 coordinates, then 1 free");
    assertThat(Domains.product(List.of(free, free), 2, 3))
        .hasToString("unbounded on 2 coordinates, then unbounded on 3 coordinates");
  }

  @Test
  void blocksThatDoNotFitAreLocated() {
    Domain listed = Domains.product(List.of(SIMPLEX, Domains.repeated(ORTHANT, 2)), 4, 3);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> listed.region(8))
        .withMessageContaining("have 7 coordinates, not 8");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> listed.region(7))
        .withMessageContainingAll("from index 4", "3 coordinates do not divide into blocks of 2");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Domains.product(List.of(SIMPLEX, ORTHANT), 2))
        .withMessageContaining("2 blocks and 1 dimensions");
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
