package dev.osga.benchmarks.dual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.osga.Osga;
import dev.osga.Result;
import dev.osga.benchmarks.dual.Instances.Instance;
import dev.osga.benchmarks.problem.Project;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;

class DualsTest {
  /** Tests run in the module's folder. */
  private static final Path REFERENCE =
      Path.of(System.getenv().getOrDefault(Project.INSTANCES, "../../shared/reference"));

  private static final Set<String> SLOW = Set.of("rail516", "att532", "d657", "scpnrg1");

  @Test
  void theQuickPublicDualsAreSolvedInNoMoreEvaluationsThanABundleMethodTakes() {
    List<Instance> quick =
        Instances.in(REFERENCE).stream().filter(each -> !SLOW.contains(each.name())).toList();
    assumeFalse(quick.isEmpty(), "there is no duals.tsv in " + REFERENCE);
    SoftAssertions softly = new SoftAssertions();
    double logRatios = 0;
    for (Instance instance : quick) {
      Dual dual = instance.load();
      long most = 2 * instance.bundleEvaluations();
      Recovery recovery = Recovery.of(Osga.builder(), dual, dual);
      Result result = recovery.result();
      String name = instance.name();
      softly.assertThat(result.status().isSolved()).as("%s: %s", name, result.message()).isTrue();
      softly
          .assertThat(Math.abs(-result.value() / instance.maximum() - 1))
          .as("%s: error", name)
          .isLessThanOrEqualTo(1e-6);
      softly.assertThat(result.evaluations()).as("%s: count", name).isLessThanOrEqualTo(most);
      if (instance.isCoverOrTour()) {
        softly
            .assertThat(recovery.costError(instance.maximum()))
            .as("%s: cost", name)
            .isLessThan(1e-4);
        softly.assertThat(recovery.infeasibility()).as("%s: rows", name).isLessThan(1e-4);
      }
      logRatios += Math.log((double) result.evaluations() / instance.bundleEvaluations());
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
      double maximum = -dual.minimize(Osga.builder(), dual).value();
      Trace best = Volume.best(Volume.traces(dual, 1000, Double.POSITIVE_INFINITY), maximum);
      assertThat(best.firstWithin(Volume.ACCURACY, maximum)).isPresent();
    }
  }
}
