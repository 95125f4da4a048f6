package dev.osga.examples;

import static dev.osga.examples.SectorPortfolio.ASSETS;
import static dev.osga.examples.SectorPortfolio.MAX_VOLATILITY;
import static dev.osga.examples.SectorPortfolio.SECTORS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import dev.osga.Status;
import dev.osga.constraints.ConstrainedResult;
import dev.osga.constraints.InfeasibleException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SectorPortfolioTest {
  private final SectorPortfolio portfolio = new SectorPortfolio(MAX_VOLATILITY);

  @Test
  void theWeightsAreProvedBestAndKeepTheLimits() {
    ConstrainedResult result = portfolio.solve();
    double[] weights = result.point();
    assertThat(result.status()).isEqualTo(Status.CERTIFIED);
    assertThat(weights).contains(0.0, SectorPortfolio.CAP);
    assertThat(portfolio.volatility(weights, new double[ASSETS]))
        .isCloseTo(MAX_VOLATILITY, within(1e-7));
    for (int k = 0; k < SECTORS; k++) {
      double share =
          IntStream.iterate(k, j -> j < ASSETS, j -> j + SECTORS)
              .mapToDouble(j -> weights[j])
              .sum();
      assertThat(share)
          .isBetween(SectorPortfolio.LEAST_IN_SECTOR - 1e-8, SectorPortfolio.MOST_IN_SECTOR + 1e-8);
    }
  }

  @Test
  void theMultiplierIsThePriceOfRisk() {
    double step = 1e-4;
    double gain =
        new SectorPortfolio(MAX_VOLATILITY - step).solve().value()
            - new SectorPortfolio(MAX_VOLATILITY + step).solve().value();
    assertThat(portfolio.solve().multipliers(portfolio.risk)[0])
        .isCloseTo(gain / (2 * step), within(2e-3));
  }

  @Test
  void tooLittleRiskCannotBeHad() {
    SectorPortfolio timid = new SectorPortfolio(0.05);
    assertThatExceptionOfType(InfeasibleException.class)
        .isThrownBy(timid::solve)
        .satisfies(e -> assertThat(e.conflicts()).contains(timid.risk));
  }
}
