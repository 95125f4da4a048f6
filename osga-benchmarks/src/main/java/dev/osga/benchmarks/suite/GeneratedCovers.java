package dev.osga.benchmarks.suite;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.collect.ImmutableMap;
import dev.osga.Osga;
import dev.osga.benchmarks.dual.Cover;
import dev.osga.benchmarks.dual.Dual;
import dev.osga.benchmarks.dual.Recovery;
import dev.osga.benchmarks.dual.Volume;
import dev.osga.benchmarks.race.Goal;
import dev.osga.benchmarks.race.Lap;
import dev.osga.benchmarks.race.Limits;
import dev.osga.benchmarks.race.Moment;
import dev.osga.benchmarks.race.Solver;
import dev.osga.benchmarks.race.Spread;
import dev.osga.benchmarks.race.Watch;
import dev.osga.benchmarks.report.Figures;
import dev.osga.benchmarks.report.Sheet;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** Covering duals too large for a reference: whether size has cliffs, and the largest size. */
final class GeneratedCovers {
  /** What is compared at the accuracy that the volume algorithm is good for. */
  static final ImmutableMap<String, ToDoubleFunction<Moment>> OVER_VOLUME =
      ImmutableMap.of(
          "the volume algorithm's evaluations to 1e-3 over OSGA's", Moment::evaluations,
          "speed-up to 1e-3 over the volume algorithm", Moment::seconds);

  private static final int LARGE = 20_000;
  private static final int[] SIZES = {200, 500, 2000, 4000, LARGE};
  private static final long EVALUATIONS = 1200;
  private static final double SECONDS = 20;

  /** The volume algorithm's bound after this many evaluations is the mark for a repeated row. */
  private static final long MARK_EVALUATIONS = 400;

  private GeneratedCovers() {}

  static void warm(Dual dual, double ownSeconds, long volumeEvaluations) {
    run(dual, Limits.ofSeconds(ownSeconds));
    Volume.runs(dual, volumeEvaluations, NEGATIVE_INFINITY);
  }

  private static Lap run(Dual dual, Limits limits) {
    Solver osga = watch -> dual.minimize(Osga.builder(), watch.callback()).point();
    return Watch.run(osga, dual.problem(), Goal.UNKNOWN, limits);
  }

  static void cliffs(Sheet sheet) {
    warm(Cover.random(1000, 0), 2, EVALUATIONS);
    double mostEvaluations = 1;
    double mostTime = 1;
    for (int size : SIZES) {
      Cover cover = Cover.random(size, 1);
      double mark = least(Volume.runs(cover, MARK_EVALUATIONS, NEGATIVE_INFINITY));
      Lap plain = toMark(cover, mark);
      Lap repeated = toMark(cover.withFirstRowRepeated(), mark);
      sheet.row(
          size,
          Figures.arrival(plain, Volume.ACCURACY),
          Figures.arrival(repeated, Volume.ACCURACY));
      mostEvaluations = Math.max(mostEvaluations, factor(plain, repeated, Moment::evaluations));
      mostTime = Math.max(mostTime, factor(plain, repeated, Moment::seconds));
    }
    sheet.headline(
        "largest factor by which a repeated row changes the work",
        Double.isFinite(mostTime)
            ? "%s in evaluations, %s in time"
                .formatted(Figures.number(mostEvaluations), Figures.number(mostTime))
            : Figures.ratio(0));
  }

  private static Lap toMark(Cover cover, double mark) {
    Limits limits = Limits.ofSeconds(SECONDS).endingAt(mark * (1 - Volume.ACCURACY / 2));
    return Lap.typical(() -> run(cover, limits)).against(Goal.relative(mark));
  }

  static void large(Sheet sheet) {
    warm(Cover.random(1000, 0), 2, EVALUATIONS);
    Cover cover = Cover.random(LARGE, 1);
    List<Lap> volumes = Volume.runs(cover, EVALUATIONS, NEGATIVE_INFINITY);
    List<Recovery> recovered = new ArrayList<>();
    Solver osga =
        Recovery.solver(Osga.builder().maxEvaluations(EVALUATIONS), cover, recovered::add);
    Lap run = Watch.run(osga, cover.problem(), Goal.UNKNOWN, Limits.ofSeconds(POSITIVE_INFINITY));
    Goal goal = Goal.relative(Math.min(run.end().error(), least(volumes)));
    Lap ours = run.against(goal);
    Lap volume = Volume.best(volumes, goal);
    double upper = cover.repairedCost(recovered.get(0));
    addRow(sheet, "OSGA", ours, goal);
    addRow(sheet, "volume algorithm", volume, goal);
    sheet.row("OSGA's recovered primal, repaired", "", "", "", sixDigits(upper));
    OVER_VOLUME.forEach(
        (measure, cost) -> sheet.ratio(measure, volume.over(ours, Volume.ACCURACY, cost)));
    sheet.headline(
        "the reference, which is the best bound found, is proved within",
        Figures.error(upper / -goal.minimum() - 1));
  }

  private static double factor(Lap one, Lap other, ToDoubleFunction<Moment> cost) {
    return Math.exp(Math.abs(Math.log(one.over(other, Volume.ACCURACY, cost))));
  }

  /** Returns the least value of runs that are not yet scored, which is minus their best bound. */
  private static double least(List<Lap> runs) {
    return Spread.of(runs, run -> run.end().error()).least();
  }

  private static void addRow(Sheet sheet, String solver, Lap run, Goal goal) {
    sheet.row(
        solver,
        Figures.arrival(run, 10 * Volume.ACCURACY),
        Figures.arrival(run, Volume.ACCURACY),
        Figures.arrival(run.end()),
        sixDigits(-goal.valueAt(run.end().error())));
  }

  private static String sixDigits(double value) {
    return String.format(Locale.ROOT, "%.6g", value);
  }
}
