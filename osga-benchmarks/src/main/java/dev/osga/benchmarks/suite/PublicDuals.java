package dev.osga.benchmarks.suite;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.benchmarks.dual.Cover;
import dev.osga.benchmarks.dual.Dual;
import dev.osga.benchmarks.dual.Instances;
import dev.osga.benchmarks.dual.Instances.Instance;
import dev.osga.benchmarks.dual.Recovery;
import dev.osga.benchmarks.dual.Tour;
import dev.osga.benchmarks.dual.Trace;
import dev.osga.benchmarks.dual.Volume;
import dev.osga.benchmarks.problem.Project;
import dev.osga.benchmarks.race.Goal;
import dev.osga.benchmarks.race.Moment;
import dev.osga.benchmarks.report.Figures;
import dev.osga.benchmarks.report.Findings;
import dev.osga.benchmarks.report.Findings.Headline;
import dev.osga.benchmarks.report.Section;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Lagrangian duals of public instances, beside a bundle method and the volume algorithm. */
final class PublicDuals {
  private static final double OWN_SECONDS = 60;
  private static final double WARM_SECONDS = 1;

  /** The volume algorithm gains next to nothing after this many. */
  private static final long VOLUME_EVALUATIONS = 2500;

  private final List<List<String>> rows = new ArrayList<>();
  private final Map<String, Map<String, Headline>> byMeasure = new LinkedHashMap<>();
  private final List<String> unsolved = new ArrayList<>();
  private double slowest;
  private double worstCost;
  private double worstRow;

  private PublicDuals() {}

  static Case asCase() {
    return new Case(
            "duals",
            Section.DUALS,
            "Lagrangian duals, n = 48 to 1,000",
            () -> new PublicDuals().measure())
        .needing("duals.tsv");
  }

  private Findings measure() {
    for (Dual dual : List.of(Cover.random(200, 0), Tour.random(200, 0))) {
      Trace.of(dual, dual.osga(), POSITIVE_INFINITY, WARM_SECONDS);
      Volume.traces(dual, VOLUME_EVALUATIONS, POSITIVE_INFINITY);
    }
    List<Instance> instances = Instances.in(Project.instances());
    instances.forEach(this::measure);
    List<Headline> headlines = new ArrayList<>();
    headlines.add(Headline.ofTally("solved, and within 1e-6", instances.size(), unsolved));
    headlines.add(Headline.ofText("longest time to stop", Figures.time(slowest)));
    headlines.add(
        Headline.ofText(
            "worst recovered primal of a cover or tour",
            "cost " + Figures.error(worstCost) + ", infeasibility " + Figures.error(worstRow)));
    byMeasure.forEach((measure, each) -> headlines.add(Headline.ofMean(measure, each)));
    return new Findings(rows, headlines, List.of());
  }

  private void measure(Instance instance) {
    Dual dual = instance.load();
    double maximum = instance.maximum();
    List<Recovery> recovered = new ArrayList<>();
    Function<Objective, String> recovering =
        f -> {
          recovered.add(Recovery.of(Osga.builder(), dual, f));
          return recovered.get(0).result().status().name();
        };
    Trace ours = Trace.typical(() -> Trace.of(dual, recovering, POSITIVE_INFINITY, OWN_SECONDS));
    Moment end = ours.end(maximum);
    slowest = Math.max(slowest, end.seconds());
    boolean solved =
        !recovered.isEmpty()
            && recovered.get(0).result().status().isSolved()
            && end.error() <= Goal.ACCURACY;
    if (!solved) {
      unsolved.add(instance.name());
    }
    String primal = recovered.isEmpty() ? "-" : notePrimal(instance, recovered.get(0));
    addRow(instance.name(), "OSGA", ours, maximum, primal);
    String listed = Figures.count(instance.bundleEvaluations());
    rows.add(List.of("", "untuned bundle, as listed", "", "", "", "", listed, "", ""));
    compare(
        instance,
        "an untuned bundle method's evaluations to stop over OSGA's",
        solved ? (double) instance.bundleEvaluations() / end.evaluations() : 0);
    besideVolume(instance, dual, ours);
  }

  private String notePrimal(Instance instance, Recovery recovery) {
    double costError = recovery.costError(instance.maximum());
    if (instance.isCoverOrTour()) {
      worstCost = Math.max(worstCost, costError);
      worstRow = Math.max(worstRow, recovery.infeasibility());
    }
    return Figures.error(costError) + ", " + Figures.error(recovery.infeasibility());
  }

  private void besideVolume(Instance instance, Dual dual, Trace ours) {
    double maximum = instance.maximum();
    double enough = maximum - Volume.ACCURACY * Math.abs(maximum);
    Trace volume = Volume.best(Volume.traces(dual, VOLUME_EVALUATIONS, enough), maximum);
    addRow("", "volume algorithm", volume, maximum, "");
    for (Headline headline : GeneratedCovers.overVolume(ours, volume, maximum)) {
      compare(instance, headline.measure(), headline.ratio());
    }
  }

  private void compare(Instance instance, String measure, double ratio) {
    byMeasure
        .computeIfAbsent(measure, key -> new LinkedHashMap<>())
        .put(instance.name(), Headline.ofRatio(measure, ratio));
  }

  private void addRow(String name, String solver, Trace trace, double maximum, String primal) {
    Moment end = trace.end(maximum);
    rows.add(
        List.of(
            name,
            solver,
            trace.status().orElse("cut off"),
            Figures.error(end.error()),
            Figures.arrival(trace.firstWithin(Volume.ACCURACY, maximum)),
            Figures.arrival(trace.firstWithin(Goal.ACCURACY, maximum)),
            Figures.count(end.evaluations()),
            Figures.time(end.seconds()),
            primal));
  }
}
