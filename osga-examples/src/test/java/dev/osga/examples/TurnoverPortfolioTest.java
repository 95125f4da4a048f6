package dev.osga.examples;

import static dev.osga.examples.TurnoverPortfolio.ASSETS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.osga.Status;
import dev.osga.constraints.ConstrainedResult;
import org.junit.jupiter.api.Test;

class TurnoverPortfolioTest {
  /** From HiGHS, on the same weeks as a linear program with further variables. */
  private static final double LEAST_CVAR = 0.0384661732758916;

  /** That program's multiplier, which is the same for caps of 29.9% and 30.1%. */
  private static final double PRICE_OF_TURNOVER = 0.02106031;

  @Test
  void theRiskAndThePriceOfTurnoverAreThoseOfTheLinearProgram() {
    TurnoverPortfolio portfolio = new TurnoverPortfolio();
    ConstrainedResult result = portfolio.solve();
    double[] weights = result.point();
    assertThat(result.status()).isEqualTo(Status.CERTIFIED);
    assertThat(result.lowerBound()).isLessThanOrEqualTo(LEAST_CVAR);
    assertThat(portfolio.cvar(weights, new double[ASSETS]))
        .isCloseTo(LEAST_CVAR, within(1e-6 * LEAST_CVAR));
    assertThat(TurnoverPortfolio.turnover(weights, new double[ASSETS]))
        .isLessThanOrEqualTo(TurnoverPortfolio.MAX_TURNOVER + 1e-7);
    assertThat(result.multipliers(portfolio.turnoverCap)[0])
        .isCloseTo(PRICE_OF_TURNOVER, within(1e-4));
  }
}
