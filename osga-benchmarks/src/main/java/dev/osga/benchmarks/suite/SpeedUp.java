package dev.osga.benchmarks.suite;

import dev.osga.benchmarks.race.Lap;
import dev.osga.benchmarks.race.Moment;
import dev.osga.benchmarks.race.Timings;
import dev.osga.benchmarks.report.Figures;
import dev.osga.benchmarks.report.Findings.Headline;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Compares OSGA's time to the goal with that of the best of some peers. */
final class SpeedUp {
  private SpeedUp() {}

  /** A peer that was cut off gives only a lower bound on the ratio. */
  static Headline over(Timings ours, List<Timings> peers) {
    Timings best =
        Collections.min(
            peers,
            Comparator.comparingDouble((Timings peer) -> peer.typical().secondsToGoal())
                .thenComparingDouble(peer -> peer.typical().end().error()));
    String measure = "speed-up over " + best.name() + (peers.size() > 1 ? ", the best peer" : "");
    Lap mine = ours.typical();
    Lap theirs = best.typical();
    if (mine.goal() == null) {
      return Headline.ofText(measure, Figures.shortfall(mine.end().error()));
    }
    double seconds = ours.toGoal().median();
    if (theirs.goal() != null) {
      double ratio = best.toGoal().median() / seconds;
      String result = Figures.ratio(ratio) + toStop(ours, best);
      return Headline.ofText(measure, result);
    }
    double peerSeconds = best.toStop().median();
    if (theirs.cutOff()) {
      double ratio = peerSeconds / seconds;
      return Headline.ofText(measure, "over " + Figures.ratio(ratio));
    }
    double error = theirs.end().error();
    double equalError =
        mine.curve().stream()
            .filter(at -> at.error() <= error)
            .mapToDouble(Moment::seconds)
            .findFirst()
            .orElse(seconds);
    double ratio = peerSeconds / equalError;
    String result =
        "it stops short, at " + Figures.error(error) + "; " + Figures.ratio(ratio) + " to there";
    return Headline.ofText(measure, result);
  }

  private static String toStop(Timings ours, Timings peer) {
    if (ours.typical().cutOff()) {
      return " (OSGA did not stop)";
    }
    double ratio = peer.toStop().median() / ours.toStop().median();
    return " (" + (peer.typical().cutOff() ? "over " : "") + Figures.ratio(ratio) + " to stop)";
  }
}
