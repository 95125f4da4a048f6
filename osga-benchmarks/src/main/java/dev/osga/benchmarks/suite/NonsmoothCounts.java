package dev.osga.benchmarks.suite;

import dev.osga.benchmarks.problem.Nonsmooth;
import dev.osga.benchmarks.problem.Problem;
import dev.osga.benchmarks.race.Goal;
import dev.osga.benchmarks.race.Lap;
import dev.osga.benchmarks.race.Limits;
import dev.osga.benchmarks.race.Moment;
import dev.osga.benchmarks.report.Figures;
import dev.osga.benchmarks.report.Section;
import dev.osga.benchmarks.report.Sheet;
import dev.osga.benchmarks.solver.Breeze;
import dev.osga.benchmarks.solver.Ours;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** Evaluations to come within 1e-6 times the larger of 1 and the minimum's size. */
final class NonsmoothCounts {
  private NonsmoothCounts() {}

  static List<Case> cases() {
    List<Case> cases = new ArrayList<>();
    add(cases, "maxquad", n -> Nonsmooth.maxquad(), 10);
    add(cases, "maxq", Nonsmooth::maxq, 20, 100, 2000);
    add(cases, "maxl", Nonsmooth::maxl, 20, 100, 2000);
    add(cases, "goffin", Nonsmooth::goffin, 50, 600);
    add(cases, "l1hilb", Nonsmooth::l1hilb, 50, 100);
    add(cases, "mxhilb", Nonsmooth::mxhilb, 50, 100);
    add(cases, "chained-lq", Nonsmooth::chainedLq, 100, 2000);
    add(cases, "chained-cb3-i", Nonsmooth::sumOfCb3, 100, 2000);
    add(cases, "chained-cb3-ii", Nonsmooth::maxOfCb3, 100, 2000);
    return cases;
  }

  private static void add(
      List<Case> cases, String function, IntFunction<Nonsmooth> maker, int... dimensions) {
    for (int n : dimensions) {
      String name = "nonsmooth-" + function + "-" + n;
      Case.Measure measure = sheet -> count(sheet, maker.apply(n));
      cases.add(new Case(name, Section.NONSMOOTH_COUNTS, function + ", n = " + n, measure));
    }
  }

  private static void count(Sheet sheet, Nonsmooth function) {
    Problem problem = function.problem();
    long limit = problem.dimension() <= 100 ? 6000 : 20_000;
    Goal goal = new Goal(function.minimum(), Math.max(1, Math.abs(function.minimum())));
    Counter counter = new Counter(problem, goal, Limits.ofEvaluations(limit));
    Lap ours = counter.whole(Ours.onCallback("OSGA", problem).first());
    Lap peer = counter.toGoal(Breeze.of(problem, 5, 10, 20)).run();
    sheet.row(
        sheet.name(),
        ours.goal() != null ? Counter.arrival(ours) : Figures.loss(Counter.arrival(ours)),
        Counter.arrival(peer),
        Counter.arrival(counter.toGoal(Ours.plain(problem)).run()),
        Counter.end(ours));
    sheet.ratio(Counter.OVER_BREEZE, peer.over(ours, Goal.ACCURACY, Moment::evaluations));
  }
}
