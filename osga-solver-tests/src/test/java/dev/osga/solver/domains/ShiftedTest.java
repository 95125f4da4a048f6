package dev.osga.solver.domains;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.osga.Domain;
import dev.osga.Domains;
import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.Result;
import dev.osga.Status;
import dev.osga.prox.ball.Ball;
import dev.osga.prox.box.Box;
import dev.osga.prox.semidefinite.Semidefinite;
import dev.osga.spi.Region;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ShiftedTest {
  private static final double[] HELD = {0.1, 0.2, 0.7};

  private static final Objective TOWARDS_TARGET =
      (x, gradient) -> {
        double[] target = {1.1, 0.3, 0.4};
        Arrays.setAll(gradient, i -> x[i] - target[i]);
        return Arrays.stream(gradient).map(entry -> entry * entry / 2).sum();
      };

  @Test
  void aBallAboutAPointGivesAProofAndLeavesOtherCoordinatesExactlyThere() {
    Domain near = Domains.shifted(Ball.l1(0.1), HELD);

    Result result = Osga.builder().domain(near).build().minimize(TOWARDS_TARGET, HELD);

    assertThat(result.status()).isEqualTo(Status.CERTIFIED);
    assertThat(result.point()[0]).isCloseTo(0.2, within(1e-12));
    assertThat(result.point()).endsWith(0.2, 0.7);
  }

  @Test
  void aMultipleOfTheIdentityPutsAFloorUnderTheEigenvalues() {
    // The eigenvalues 3 and -1 become 3 and 0.5.
    double[] x = {1, 2, 2, 1};

    Domains.shifted(Semidefinite.cone(), new double[] {0.5, 0, 0, 0.5}).region(4).project(x);

    assertThat(x).containsExactly(new double[] {1.75, 1.25, 1.25, 1.75}, within(1e-14));
  }

  @Test
  void capabilitiesAreKeptAndNoneIsInvented() {
    Region ball = Domains.shifted(Ball.l1(1), HELD).region(3);
    Region box = Domains.shifted(Box.of(0, 2), HELD).region(3);
    Region bare = Domains.shifted(Domains.ofProjection(x -> {}), HELD).region(3);

    assertThat(ball.face()).isNotNull();
    assertThat(ball.weightedProjection()).isNotNull();
    assertThat(box.isSeparable(1)).isTrue();
    assertThat(new double[] {box.lower(1), box.upper(1)}).containsExactly(0.2, 2.2);
    assertThat(bare.face()).isNull();
    assertThat(bare.weightedProjection()).isNull();
  }

  @Test
  void theProxFunctionMovesWithTheSet() {
    Domain entropy = Domains.parse("simplex:prox=entropy");
    double[] h = {1, -2, 0.5};
    double[] inner = new double[3];
    double[] outer = new double[3];

    double factor = entropy.region(3).prox(new double[] {0.5, 0.25, 0.25}, 1).solve(-1, h, inner);
    Region shifted = Domains.shifted(entropy, new double[] {1, 2, 3}).region(3);

    assertThat(shifted.prox(new double[] {1.5, 2.25, 3.25}, 1).solve(-1, h, outer))
        .isEqualTo(factor);
    assertThat(outer).containsExactly(inner[0] + 1, inner[1] + 2, inner[2] + 3);
  }

  @Test
  void everyProjectionOfABareDomainIsCounted() {
    Region ball = Ball.l2(0.5).region(3);
    AtomicLong calls = new AtomicLong();
    Domain bare =
        Domains.ofProjection(
            x -> {
              calls.incrementAndGet();
              ball.project(x);
            });

    Result result =
        Osga.builder().domain(Domains.shifted(bare, HELD)).build().minimize(TOWARDS_TARGET, HELD);

    assertThat(result.projections()).isPositive().isEqualTo(calls.get());
  }

  @Test
  void theOffsetIsCopied() {
    double[] offset = {1};
    Domain domain = Domains.shifted(Box.of(0, 1), offset);

    offset[0] = 5;

    assertThat(domain.region(1).lower(0)).isEqualTo(1);
  }

  @Test
  void badOffsetsAreExplained() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Domains.shifted(Ball.l2(1), new double[0]))
        .withMessageContaining("the offset is empty");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Domains.shifted(Ball.l2(1), new double[] {0, Double.NaN}))
        .withMessageContaining("entry 1 of the offset");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Domains.shifted(Ball.l2(1), HELD).region(4))
        .withMessageContaining("3 entries, but the problem has 4");
  }
}
