package dev.osga.benchmarks.suite;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.osga.benchmarks.problem.Problem;
import dev.osga.benchmarks.problem.Regression;
import dev.osga.benchmarks.race.Entrant;
import dev.osga.benchmarks.race.Goal;
import dev.osga.benchmarks.race.Lap;
import dev.osga.benchmarks.race.Limits;
import dev.osga.benchmarks.race.Moment;
import dev.osga.benchmarks.race.Race;
import dev.osga.benchmarks.race.Timings;
import dev.osga.benchmarks.report.Figures;
import dev.osga.benchmarks.report.Sheet;
import dev.osga.benchmarks.solver.Ours;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** A race between OSGA and its peers. */
final class Contest {
  /** The paper's method is shown for scale in the plots, and seldom arrives. */
  private static final double PLAIN_SECONDS = 0.7;

  /** The cases whose curves are kept. */
  private static final Set<String> PLOTTED =
      Set.of(
          "logistic-dense-ill",
          "logistic-sparse",
          "box-1e5",
          "lasso-ill",
          "absolute-20k",
          "hinge-sparse");

  private final Race race;
  private final Problem problem;
  private final Limits limits;
  private final List<List<String>> groups = new ArrayList<>();

  /** Enters OSGA. Each peer's run is cut off after these seconds, and OSGA's after twice that. */
  Contest(Entrant ours, Problem problem, double minimum, double seconds) {
    this.race = new Race(problem, Goal.relative(minimum));
    this.problem = problem;
    this.limits = Limits.ofSeconds(seconds);
    race.enter(ours, Limits.ofSeconds(2 * seconds));
  }

  Contest(Regression model, double minimum, double seconds) {
    this(Ours.onData(model), model.problem(), minimum, seconds);
  }

  /** Enters peers, the fastest of which the summary compares with OSGA. */
  @CanIgnoreReturnValue
  Contest against(Entrant... peers) {
    for (Entrant peer : peers) {
      race.enter(peer, limits);
    }
    groups.add(Arrays.stream(peers).map(Entrant::name).toList());
    return this;
  }

  /** Also shows OSGA as a black box, which knows no more of the problem than Breeze does. */
  void withCallback() {
    race.enter(Ours.onCallback("OSGA, black box", problem), limits);
  }

  void run(Sheet sheet) {
    boolean plotted = PLOTTED.contains(sheet.name());
    if (plotted) {
      race.enter(Ours.plain(problem), Limits.ofSeconds(PLAIN_SECONDS).endingAt(Goal.ACCURACY));
    }
    List<Timings> standings = race.run();
    for (Timings standing : standings) {
      addRow(sheet, standing);
      if (plotted) {
        sheet.curve(standing.name(), standing.typical());
      }
    }
    for (List<String> group : groups) {
      List<Timings> peers = standings.stream().filter(each -> group.contains(each.name())).toList();
      sheet.findings().headlines().add(SpeedUp.over(standings.get(0), peers));
    }
  }

  private static void addRow(Sheet sheet, Timings standing) {
    Lap run = standing.typical();
    Moment goal = run.goal();
    sheet.row(
        standing.name(),
        standing.setting(),
        standing.threads(),
        goal == null ? "no" : Figures.time(standing.toGoal()),
        goal == null || goal.evaluations() == 0 ? "-" : goal.evaluations(),
        run.cutOff()
            ? "cut off at " + Figures.time(run.end().seconds())
            : Figures.time(standing.toStop()),
        Figures.error(run.end().error()),
        run.ending(),
        standing.runs().size());
  }
}
