package dev.osga.benchmarks.suite;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.osga.benchmarks.problem.Problem;
import dev.osga.benchmarks.race.Entrant;
import dev.osga.benchmarks.race.Goal;
import dev.osga.benchmarks.race.Lap;
import dev.osga.benchmarks.race.Limits;
import dev.osga.benchmarks.race.Moment;
import dev.osga.benchmarks.race.Race;
import dev.osga.benchmarks.race.Timings;
import dev.osga.benchmarks.report.Figures;
import dev.osga.benchmarks.report.Findings;
import dev.osga.benchmarks.solver.Ours;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A race between OSGA and its peers. */
final class Contest {
  /** The paper's method is shown for scale in the plots, and seldom arrives. */
  private static final double PLAIN_SECONDS = 0.7;

  private final Race race;
  private final Problem problem;
  private final Limits limits;
  private final List<List<String>> groups = new ArrayList<>();
  private boolean plotted;

  /** Enters OSGA. Each peer's run is cut off after these seconds, and OSGA's after twice that. */
  Contest(Entrant ours, Problem problem, double minimum, double seconds) {
    this.race = new Race(problem, Goal.relative(minimum));
    this.problem = problem;
    this.limits = Limits.ofSeconds(seconds);
    race.enter(ours, Limits.ofSeconds(2 * seconds));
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
  @CanIgnoreReturnValue
  Contest withCallback() {
    race.enter(Ours.onCallback("OSGA, black box", problem), limits);
    return this;
  }

  @CanIgnoreReturnValue
  Contest plotted() {
    plotted = true;
    return this;
  }

  Findings run() {
    if (plotted) {
      race.enter(Ours.plain(problem), Limits.ofSeconds(PLAIN_SECONDS).endingAtGoal());
    }
    List<Timings> standings = race.run();
    List<Findings.Headline> headlines = new ArrayList<>();
    for (List<String> group : groups) {
      List<Timings> peers = standings.stream().filter(each -> group.contains(each.name())).toList();
      headlines.add(SpeedUp.over(standings.get(0), peers));
    }
    return new Findings(
        standings.stream().map(Contest::row).toList(),
        headlines,
        plotted ? standings.stream().map(Contest::curve).toList() : List.of());
  }

  private static List<String> row(Timings standing) {
    Lap run = standing.typical();
    Moment goal = run.goal();
    return List.of(
        standing.name(),
        standing.setting(),
        String.valueOf(standing.threads()),
        goal == null ? "no" : Figures.time(standing.toGoal()),
        goal == null || goal.evaluations() == 0 ? "-" : Figures.count(goal.evaluations()),
        run.cutOff()
            ? "cut off at " + Figures.time(run.end().seconds())
            : Figures.time(standing.toStop()),
        Figures.error(run.end().error()),
        run.ending(),
        String.valueOf(standing.runs().size()));
  }

  private static Findings.Curve curve(Timings standing) {
    return new Findings.Curve(
        standing.name(),
        standing.typical().curve().stream().filter(at -> Double.isFinite(at.error())).toList());
  }
}
