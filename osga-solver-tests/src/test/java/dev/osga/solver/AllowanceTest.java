package dev.osga.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.osga.Domain;
import dev.osga.Domains;
import dev.osga.Objective;
import dev.osga.Penalty;
import dev.osga.Proof;
import dev.osga.Tuning;
import dev.osga.Variant;
import dev.osga.internal.geometry.CountedRegion;
import dev.osga.internal.geometry.Geometry;
import dev.osga.internal.geometry.Residual;
import dev.osga.internal.geometry.Sample;
import dev.osga.internal.geometry.Scaling;
import dev.osga.internal.method.Loop;
import dev.osga.internal.method.Relaxation;
import dev.osga.internal.problem.Best;
import dev.osga.internal.problem.Budget;
import dev.osga.internal.problem.Constraints;
import dev.osga.internal.problem.ConvexityCheck;
import dev.osga.internal.problem.Oracle;
import dev.osga.internal.problem.Problem;
import dev.osga.internal.problem.Settings;
import dev.osga.internal.proof.Certificate;
import dev.osga.internal.proof.FlattestCut;
import dev.osga.internal.proof.LocalBound;
import dev.osga.prox.affine.Affine;
import dev.osga.prox.box.Box;
import dev.osga.prox.simplex.Simplex;
import dev.osga.spi.Region;
import dev.osga.spi.Surrogate;
import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Gives the proof code cuts that whole runs seldom make, and on which it goes wrong unless it makes
 * each of its allowances. The best point is (1, 0), with the value 10.
 */
class AllowanceTest {
  private static final double NONE = Double.POSITIVE_INFINITY;

  private Problem problem;
  private Loop loop;
  private Certificate certificate;
  private FlattestCut flattest;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSlopeThatABlendHasRoundedAway(boolean coupled) {
    begin(coupled ? Simplex.of(1) : Box.of(0, 1), NONE);
    Sample blend = cut(1, 0, 0, 0);
    blend.clearAbout(problem.best().x, 0);
    blend.addCut(0.25, cut(1, 0, 10, 0x1p55), problem.geometry());
    blend.addCut(0.5, cut(1, 0, 10, -1), problem.geometry());
    blend.addCut(0.25, cut(1, 0, 10, -0x1p55), problem.geometry());
    assertThat(blend.slope[1]).isZero();
    offer(blend);
    // The true blend falls to 9.5 at (0, 1).
    assertThat(certificate.lowerBound()).isBetween(-100.0, 9.5);
    assertThat(nearby().within(Math.sqrt(2))).isLessThanOrEqualTo(9.5);
  }

  @Test
  void aCutFromElsewhereIsMovedToTheCentreOfTheBall() {
    begin(Domains.free(), 1);
    offer(cut(1, 2, 11, 1));
    assertThat(certificate.lowerBound()).isBetween(8 - 1e-9, 8.0);
  }

  @Test
  void anErrorThatTheObjectiveHasShownLowersEveryBound() {
    begin(Box.of(0, 1), NONE);
    offer(cut(1, 0, 10, 0));
    problem.convexity().require(10, 10 + 5e-6, problem.best().x, new double[2]);
    assertThat(certificate.lowerBound()).isBetween(10 - 6e-6, 10 - 5e-6);
    assertThat(nearby().within(1)).isBetween(10 - 6e-6, 10 - 5e-6);
  }

  @Test
  void aBoundAboutAnotherPointPaysForTheWayThere() {
    begin(Domains.free(), NONE);
    LocalBound aboutOther = new LocalBound(List.of(new LocalBound.Cone(9, 2)), 0);
    flattest.offer(aboutOther, new double[] {1, 3}, 0.5);
    assertThat(nearby().within(1)).isEqualTo(9 - 0.5 - 2 * (3 + 1));
  }

  @Test
  void theMinimumOfACurvedCutIsADifferenceOfLargeTerms() {
    Random random = new Random(1);
    for (int trial = 0; trial < 50; trial++) {
      begin(Domains.free(), NONE, 1);
      Relaxation curved = loop.newRelaxation();
      curved.h[1] = 1e3 * (1 + random.nextDouble());
      curved.gamma = 5 + curved.h[1] * curved.h[1] / 2;
      certificate.offer(curved);
      // The minimum is gamma + Q0 - |h|^2 / 2.
      BigDecimal fall = new BigDecimal(curved.h[1]).pow(2).divide(BigDecimal.valueOf(2));
      BigDecimal minimum = new BigDecimal(curved.gamma).add(BigDecimal.ONE).subtract(fall);
      assertThat(certificate.lowerBound()).isGreaterThan(6 - 1e-6);
      assertThat(new BigDecimal(certificate.lowerBound())).isLessThanOrEqualTo(minimum);
    }
  }

  /** At the origin, nothing else is allowed for rounding. */
  @Test
  void aProjectionThatMissesTheBoundaryRaisesNoCut() {
    Random random = new Random(1);
    for (int trial = 0; trial < 50; trial++) {
      double[] normal = {random.nextDouble(), -1};
      Region region = Affine.halfSpace(normal, 0).region(2);
      Geometry geometry = new Geometry(new CountedRegion(region), Penalty.none());
      Sample sample = cut(0, 0, 0, 1);
      sample.slope[0] = -normal[0];
      Residual residual = new Residual(geometry, new Scaling(geometry, null, null));
      residual.compute(sample);
      assertThat(residual.value).isBetween(-1e-12, 0.0);
    }
  }

  private void begin(Domain domain, double radius) {
    begin(domain, radius, 0);
  }

  private void begin(Domain domain, double radius, double mu) {
    Settings settings =
        new Settings(
            domain,
            1e-6,
            0,
            Proof.PREFERRED,
            -NONE,
            mu,
            radius,
            1,
            10,
            10,
            Long.MAX_VALUE,
            Tuning.DEFAULT,
            Variant.AS_PRINTED,
            true,
            List.of(),
            progress -> true);
    Objective objective = (x, g) -> 10;
    Surrogate surrogate = objective::evaluate;
    Geometry geometry = new Geometry(new CountedRegion(domain.region(2)), Penalty.none());
    Budget budget = new Budget(settings);
    Best best = new Best(new double[] {1, 0}, true);
    Oracle oracle =
        new Oracle(objective, surrogate, Constraints.NONE, geometry, budget, best, -NONE);
    ConvexityCheck convexity = new ConvexityCheck(settings, geometry, budget, best, oracle, true);
    problem =
        new Problem(settings, geometry, surrogate, true, true, budget, best, oracle, convexity);
    oracle.evaluate(best.start, new double[2]);
    loop = new Loop(problem, geometry.region.prox(best.start, 1), -1000, new double[] {1, 1});
    certificate = new Certificate(problem, loop);
    flattest = new FlattestCut(problem);
  }

  /** Returns the cut at (x, y) that slopes in the second coordinate only. */
  private static Sample cut(double x, double y, double value, double slope) {
    Sample sample = new Sample(2);
    sample.x[0] = x;
    sample.x[1] = y;
    sample.value = value;
    sample.cut = value;
    sample.slope[1] = slope;
    return sample;
  }

  private void offer(Sample sample) {
    Geometry geometry = problem.geometry();
    Residual residual = new Residual(geometry, new Scaling(geometry, null, null));
    residual.compute(sample);
    double allowance = certificate.allowance(sample);
    certificate.offer(sample, residual, allowance);
    flattest.offer(sample, residual, allowance, 1);
  }

  private LocalBound nearby() {
    return flattest.aboutBest(loop.relaxation(), loop.scratch(), problem.allowedGap());
  }
}
