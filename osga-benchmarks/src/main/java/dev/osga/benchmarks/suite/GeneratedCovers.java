package dev.osga.benchmarks.suite;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.osga.Osga;
import dev.osga.benchmarks.dual.Cover;
import dev.osga.benchmarks.dual.Recovery;
import dev.osga.benchmarks.dual.Trace;
import dev.osga.benchmarks.dual.Volume;
import dev.osga.benchmarks.race.Moment;
import dev.osga.benchmarks.report.Figures;
import dev.osga.benchmarks.report.Findings;
import dev.osga.benchmarks.report.Findings.Headline;
import dev.osga.benchmarks.report.Section;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** Covering duals too large for a reference: whether size has cliffs, and the largest size. */
final class GeneratedCovers {
  private static final int LARGE = 20_000;
  private static final int[] SIZES = {200, 500, 2000, 4000, LARGE};
  private static final long EVALUATIONS = 1200;
  private static final double SECONDS = 20;

  /** The volume algorithm's bound after this many evaluations is the mark for a repeated row. */
  private static final long MARK_EVALUATIONS = 400;

  private GeneratedCovers() {}

  static List<Case> cases() {
    return List.of(
        new Case(
            "cover-cliffs",
            Section.CLIFFS,
            "covering duals, 200 to 20,000 rows",
            GeneratedCovers::cliffs),
        new Case(
            "cover-20k",
            Section.LARGE_DUAL,
            "a covering dual, 20,000 rows",
            GeneratedCovers::large));
  }

  private static void warm() {
    Cover cover = Cover.random(1000, 0);
    Trace.of(cover, cover.osga(), POSITIVE_INFINITY, 2);
    Volume.traces(cover, EVALUATIONS, POSITIVE_INFINITY);
  }

  private static Findings cliffs() {
    warm();
    List<List<String>> rows = new ArrayList<>();
    double mostEvaluations = 1;
    double mostTime = 1;
    for (int size : SIZES) {
      Cover cover = Cover.random(size, 1);
      double mark = highest(Volume.traces(cover, MARK_EVALUATIONS, POSITIVE_INFINITY));
      Optional<Moment> plain = toMark(cover, mark);
      Optional<Moment> repeated = toMark(cover.withFirstRowRepeated(), mark);
      rows.add(List.of(Figures.count(size), Figures.arrival(plain), Figures.arrival(repeated)));
      mostEvaluations = Math.max(mostEvaluations, factor(plain, repeated, Moment::evaluations));
      mostTime = Math.max(mostTime, factor(plain, repeated, Moment::seconds));
    }
    return Findings.of(
        rows,
        Headline.ofText(
            "largest factor by which a repeated row changes the work",
            Double.isFinite(mostTime)
                ? "%s in evaluations, %s in time"
                    .formatted(Figures.number(mostEvaluations), Figures.number(mostTime))
                : Figures.ratio(0)));
  }

  private static Optional<Moment> toMark(Cover cover, double mark) {
    return Trace.typical(
            () -> Trace.of(cover, cover.osga(), mark * (1 - Volume.ACCURACY / 2), SECONDS))
        .firstWithin(Volume.ACCURACY, mark);
  }

  private static Findings large() {
    warm();
    Cover cover = Cover.random(LARGE, 1);
    List<Trace> volumes = Volume.traces(cover, EVALUATIONS, POSITIVE_INFINITY);
    List<Recovery> recovered = new ArrayList<>();
    Trace ours =
        Trace.of(
            cover,
            f -> {
              recovered.add(Recovery.of(Osga.builder().maxEvaluations(EVALUATIONS), cover, f));
              return recovered.get(0).result().status().name();
            },
            POSITIVE_INFINITY,
            POSITIVE_INFINITY);
    double lower = Math.max(ours.bound(), highest(volumes));
    double upper = cover.repairedCost(recovered.get(0));
    Trace volume = Volume.best(volumes, lower);
    List<Headline> headlines = new ArrayList<>(overVolume(ours, volume, lower));
    headlines.add(
        Headline.ofText(
            "the reference, which is the best bound found, is proved within",
            Figures.error(upper / lower - 1)));
    return new Findings(
        List.of(
            row("OSGA", ours, lower),
            row("volume algorithm", volume, lower),
            List.of("OSGA's recovered primal, repaired", "", "", "", sixDigits(upper))),
        headlines,
        List.of());
  }

  /** Compares evaluations and time to the accuracy that the volume algorithm is good for. */
  static List<Headline> overVolume(Trace ours, Trace volume, double maximum) {
    Optional<Moment> mine = ours.firstWithin(Volume.ACCURACY, maximum);
    Optional<Moment> theirs = volume.firstWithin(Volume.ACCURACY, maximum);
    return List.of(
        Headline.ofRatio(
            "the volume algorithm's evaluations to 1e-3 over OSGA's",
            ratio(theirs, mine, Moment::evaluations)),
        Headline.ofRatio(
            "speed-up to 1e-3 over the volume algorithm", ratio(theirs, mine, Moment::seconds)));
  }

  private static double ratio(
      Optional<Moment> above, Optional<Moment> below, ToDoubleFunction<Moment> cost) {
    if (below.isEmpty()) {
      return 0;
    }
    return above.isEmpty()
        ? POSITIVE_INFINITY
        : cost.applyAsDouble(above.get()) / cost.applyAsDouble(below.get());
  }

  private static double factor(
      Optional<Moment> one, Optional<Moment> other, ToDoubleFunction<Moment> cost) {
    return Math.exp(Math.abs(Math.log(ratio(one, other, cost))));
  }

  private static double highest(List<Trace> traces) {
    return traces.stream().mapToDouble(Trace::bound).max().orElseThrow();
  }

  private static List<String> row(String solver, Trace trace, double reference) {
    return List.of(
        solver,
        Figures.arrival(trace.firstWithin(10 * Volume.ACCURACY, reference)),
        Figures.arrival(trace.firstWithin(Volume.ACCURACY, reference)),
        Figures.arrival(Optional.of(trace.end(reference))),
        sixDigits(trace.bound()));
  }

  private static String sixDigits(double value) {
    return String.format(Locale.ROOT, "%.6g", value);
  }
}
