package dev.osga.benchmarks.dual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.osga.Osga;
import dev.osga.Result;
import dev.osga.WarmStart;
import dev.osga.benchmarks.problem.Listing;
import dev.osga.benchmarks.problem.Project;
import dev.osga.benchmarks.race.Goal;
import dev.osga.benchmarks.race.Lap;
import dev.osga.prox.box.Box;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DualsTest {
  /** Tests run in the module's folder. */
  private static final Path REFERENCE =
      Path.of(System.getenv().getOrDefault(Project.INSTANCES, "../../shared/reference"));

  private static final Set<String> SLOW = Set.of("rail516", "att532", "d657", "scpnrg1");

  @Test
  void theQuickPublicDualsAreSolvedInNoMoreEvaluationsThanABundleMethodTakes() {
    List<Listing> quick =
        Listing.in(REFERENCE.resolve("duals.tsv")).stream()
            .filter(each -> !SLOW.contains(each.name()))
            .toList();
    assumeFalse(quick.isEmpty(), "there is no duals.tsv in " + REFERENCE);
    SoftAssertions softly = new SoftAssertions();
    double logRatios = 0;
    for (Listing instance : quick) {
      Dual dual = Dual.read(instance);
      long bundle = instance.bundleCalls().orElseThrow();
      long most = 2 * bundle;
      Recovery recovery = Recovery.of(Osga.builder(), dual, dual);
      Result result = recovery.result();
      String name = instance.name();
      softly.assertThat(result.status().isSolved()).as("%s: %s", name, result.message()).isTrue();
      softly
          .assertThat(Math.abs(-result.value() / instance.optimum() - 1))
          .as("%s: error", name)
          .isLessThanOrEqualTo(1e-6);
      softly.assertThat(result.evaluations()).as("%s: count", name).isLessThanOrEqualTo(most);
      if (dual.isCoverOrTour()) {
        softly
            .assertThat(recovery.costError(instance.optimum()))
            .as("%s: cost", name)
            .isLessThan(1e-4);
        softly.assertThat(recovery.infeasibility()).as("%s: rows", name).isLessThan(1e-4);
      }
      logRatios += Math.log((double) result.evaluations() / bundle);
    }
    softly.assertThat(Math.exp(logRatios / quick.size())).as("mean").isLessThanOrEqualTo(1);
    softly.assertAll();
  }

  @Test
  void aRepairedCoverBoundsTheOptimumFromAboveEvenAfterAShortRun() {
    Cover cover = Cover.random(100, 1);
    Recovery full = Recovery.of(Osga.builder(), cover, cover);
    Recovery brief = Recovery.of(Osga.builder().maxEvaluations(10), cover, cover);
    double lower = -full.result().value();
    assertThat(cover.repairedCost(full) / lower).isBetween(1 - 1e-12, 1 + 1e-4);
    assertThat(cover.repairedCost(brief)).isGreaterThan(lower);
  }

  @Test
  void theVolumeAlgorithmIsAFairBaseline() {
    for (Dual dual : List.of(Cover.random(100, 1), Tour.random(60, 1))) {
      Goal goal = Goal.relative(dual.minimize(Osga.builder(), dual).value());
      Lap best = Volume.best(Volume.runs(dual, 1000, Double.NEGATIVE_INFINITY), goal);
      assertThat(best.firstWithin(Volume.ACCURACY)).isPresent();
    }
  }

  @ParameterizedTest
  @CsvSource({"1e-4, 0.9", "0.02, 1.03"})
  void aWarmStartHelpsWithSmallChangesAndCostsLittleWithLargerOnes(double change, double share) {
    Osga solver = Osga.builder().domain(Box.nonnegative()).build();
    Cover cover = Cover.random(200, 1);
    WarmStart warmStart = new WarmStart();
    double[] start = solver.minimize(cover, new double[200], warmStart).point();
    long cold = 0;
    long warm = 0;
    for (int round = 1; round <= 8; round++) {
      Cover moved = cover.withCostsMoved(change, round);
      cold += solver.minimize(moved, start).evaluations();
      Result result = solver.minimize(moved, start, warmStart);
      warm += result.evaluations();
      start = result.point();
    }
    assertThat((double) warm / cold).isLessThan(share);
  }
}
