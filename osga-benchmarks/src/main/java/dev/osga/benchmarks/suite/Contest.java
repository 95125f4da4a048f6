package dev.osga.benchmarks.suite;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.osga.benchmarks.problem.Problem;
import dev.osga.benchmarks.race.Entrant;
import dev.osga.benchmarks.race.Goal;
import dev.osga.benchmarks.race.Limits;
import dev.osga.benchmarks.race.Moment;
import dev.osga.benchmarks.race.Race;
import dev.osga.benchmarks.race.Run;
import dev.osga.benchmarks.race.Standing;
import dev.osga.benchmarks.report.Figures;
import dev.osga.benchmarks.report.Findings;
import dev.osga.benchmarks.solver.Ours;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A race between OSGA and its peers, with the speed-ups that OSGA should reach. */
final class Contest {
  /** The speed-up of a comparison that has no target. */
  static final double REPORTED = 0;

  /** The paper's method is shown for scale, and seldom arrives. */
  private static final double PLAIN_SECONDS = 0.7;

  private record Target(double speedUp, List<String> peers) {}

  private final Race race;
  private final Problem problem;
  private final Limits limits;
  private final List<Target> targets = new ArrayList<>();
  private boolean plotted;

  /** Enters OSGA. Each peer's run is cut off after these seconds, and OSGA's after twice that. */
  Contest(Entrant ours, Problem problem, double minimum, double seconds) {
    this.race = new Race(problem, Goal.relative(minimum));
    this.problem = problem;
    this.limits = Limits.ofSeconds(seconds);
    race.enter(ours, Limits.ofSeconds(2 * seconds));
  }

  /** Enters peers, the fastest of which OSGA should beat by this factor. */
  @CanIgnoreReturnValue
  Contest against(double speedUp, Entrant... peers) {
    for (Entrant peer : peers) {
      race.enter(peer, limits);
    }
    targets.add(new Target(speedUp, Arrays.stream(peers).map(Entrant::name).toList()));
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
    race.enter(Ours.plain(problem), Limits.ofSeconds(PLAIN_SECONDS).endingAtGoal());
    List<Standing> standings = race.run();
    List<Findings.Verdict> verdicts = new ArrayList<>();
    for (Target target : targets) {
      List<Standing> peers =
          standings.stream().filter(each -> target.peers().contains(each.name())).toList();
      verdicts.add(SpeedUp.verdict(standings.get(0), peers, target.speedUp()));
    }
    return new Findings(
        standings.stream().map(Contest::row).toList(),
        verdicts,
        plotted ? standings.stream().map(Contest::curve).toList() : List.of());
  }

  private static List<String> row(Standing standing) {
    Run run = standing.typical();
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

  private static Findings.Curve curve(Standing standing) {
    return new Findings.Curve(
        standing.name(),
        standing.typical().curve().stream().filter(at -> Double.isFinite(at.error())).toList());
  }
}
