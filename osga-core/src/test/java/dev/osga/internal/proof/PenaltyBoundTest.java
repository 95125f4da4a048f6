package dev.osga.internal.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.osga.Domains;
import dev.osga.Penalty;
import dev.osga.internal.geometry.CountedRegion;
import dev.osga.internal.geometry.Geometry;
import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In one variable, with a cut at 0 whose slope is known only to within a drift. */
class PenaltyBoundTest {
  private static double bound(Penalty penalty, double slope, double drift, double kinkLimit) {
    Geometry geometry = new Geometry(new CountedRegion(Domains.free().region(1)), penalty);
    return new PenaltyBound(geometry, new int[0], new double[] {drift})
        .minimum(new double[1], new double[] {slope}, kinkLimit);
  }

  /** The least of s z + |z| + z^2 / 2 is -(|s| - 1)^2 / 2, or 0 if |s| is below 1. */
  @ParameterizedTest
  @CsvSource({"3, 0, -2", "3, 1, -4.5", "-3, 1, -4.5", "0.5, 0.25, 0", "0.5, 1.5, -0.5"})
  void theWorstSlopeCountsUnderCurvature(double slope, double drift, double least) {
    assertThat(bound(Penalty.elasticNet(1, 1), slope, drift, Double.POSITIVE_INFINITY))
        .isLessThanOrEqualTo(least)
        .isCloseTo(least, within(1e-12));
  }

  @Test
  void theSumIsRoundedDown() {
    for (double slope = 1.1; slope < 5; slope += 0.1) {
      BigDecimal pull = new BigDecimal(slope).subtract(BigDecimal.ONE);
      assertThat(
              new BigDecimal(bound(Penalty.elasticNet(1, 1), slope, 0, Double.POSITIVE_INFINITY)))
          .isLessThanOrEqualTo(pull.pow(2).multiply(new BigDecimal("-0.5")));
    }
  }

  /** Where |z| is at most 10, the least of s z + |z| is -10 (|s| - 1), or 0. */
  @ParameterizedTest
  @CsvSource({"0.5, 0.25, 0", "1.5, 0, -5", "0.75, 0.5, -2.5", "-0.75, 0.5, -2.5"})
  void aSlopeSteeperThanTheKinksIsPaidFor(double slope, double drift, double least) {
    assertThat(bound(Penalty.l1(1), slope, drift, 10))
        .isLessThanOrEqualTo(least)
        .isCloseTo(least, within(1e-12));
  }
}
