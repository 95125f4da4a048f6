package dev.osga.benchmarks.suite;

import dev.osga.Osga;
import dev.osga.benchmarks.dual.Cover;
import dev.osga.benchmarks.dual.Dual;
import dev.osga.benchmarks.dual.Recovery;
import dev.osga.benchmarks.dual.Tour;
import dev.osga.benchmarks.dual.Volume;
import dev.osga.benchmarks.problem.Listing;
import dev.osga.benchmarks.problem.Project;
import dev.osga.benchmarks.race.Goal;
import dev.osga.benchmarks.race.Lap;
import dev.osga.benchmarks.race.Limits;
import dev.osga.benchmarks.race.Solver;
import dev.osga.benchmarks.race.Watch;
import dev.osga.benchmarks.report.Figures;
import dev.osga.benchmarks.report.Sheet;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Lagrangian duals of public instances, beside a bundle method and the volume algorithm. */
final class PublicDuals {
  static final String LIST = "duals.tsv";

  private static final Limits OWN_LIMITS = Limits.ofSeconds(60);
  private static final double WARM_SECONDS = 1;

  /** The volume algorithm gains next to nothing after this many. */
  private static final long VOLUME_EVALUATIONS = 2500;

  private record Outcome(Lap ours, boolean solved, long bundle, Lap volume) {}

  private final Sheet sheet;
  private final Map<String, Outcome> outcomes = new LinkedHashMap<>();
  private double slowest;
  private double worstCost;
  private double worstRow;

  private PublicDuals(Sheet sheet) {
    this.sheet = sheet;
  }

  static void measure(Sheet sheet) {
    GeneratedCovers.warm(Cover.random(200, 0), WARM_SECONDS, VOLUME_EVALUATIONS);
    GeneratedCovers.warm(Tour.random(200, 0), WARM_SECONDS, VOLUME_EVALUATIONS);
    PublicDuals duals = new PublicDuals(sheet);
    Listing.in(Project.instances().resolve(LIST)).forEach(duals::measure);
    duals.sumUp();
  }

  private void sumUp() {
    sheet.tally("solved, and within 1e-6", outcomes, Outcome::solved);
    sheet.headline("longest time to stop", Figures.time(slowest));
    sheet.headline(
        "worst recovered primal of a cover or tour",
        "cost " + Figures.error(worstCost) + ", infeasibility " + Figures.error(worstRow));
    sheet.mean(
        "an untuned bundle method's evaluations to stop over OSGA's",
        outcomes,
        each -> each.solved ? (double) each.bundle / each.ours.end().evaluations() : 0);
    GeneratedCovers.OVER_VOLUME.forEach(
        (measure, cost) ->
            sheet.mean(
                measure, outcomes, each -> each.volume.over(each.ours, Volume.ACCURACY, cost)));
  }

  private void measure(Listing listing) {
    Dual dual = Dual.read(listing);
    Goal goal = Goal.relative(-listing.optimum());
    List<Recovery> recovered = new ArrayList<>();
    Solver solver = Recovery.solver(Osga.builder(), dual, recovered::add);
    Lap ours = Lap.typical(() -> Watch.run(solver, dual.problem(), goal, OWN_LIMITS));
    slowest = Math.max(slowest, ours.end().seconds());
    boolean solved =
        !recovered.isEmpty()
            && recovered.get(0).result().status().isSolved()
            && ours.end().error() <= Goal.ACCURACY;
    String primal = recovered.isEmpty() ? "-" : notePrimal(dual, listing, recovered.get(0));
    long bundle = listing.bundleCalls().orElseThrow();
    double enough = goal.valueAt(Volume.ACCURACY);
    Lap volume = Volume.best(Volume.runs(dual, VOLUME_EVALUATIONS, enough), goal);
    addRow(listing.name(), "OSGA", ours, primal);
    sheet.row("", "untuned bundle, as listed", "", "", "", "", bundle, "", "");
    addRow("", "volume algorithm", volume, "");
    outcomes.put(listing.name(), new Outcome(ours, solved, bundle, volume));
  }

  private String notePrimal(Dual dual, Listing listing, Recovery recovery) {
    double costError = recovery.costError(listing.optimum());
    if (dual.isCoverOrTour()) {
      worstCost = Math.max(worstCost, costError);
      worstRow = Math.max(worstRow, recovery.infeasibility());
    }
    return Figures.error(costError) + ", " + Figures.error(recovery.infeasibility());
  }

  private void addRow(String name, String solver, Lap run, String primal) {
    sheet.row(
        name,
        solver,
        run.cutOff() ? "cut off" : run.ending(),
        Figures.error(run.end().error()),
        Figures.arrival(run, Volume.ACCURACY),
        Figures.arrival(run, Goal.ACCURACY),
        run.end().evaluations(),
        Figures.time(run.end().seconds()),
        primal);
  }
}
