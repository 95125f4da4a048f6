package dev.osga.benchmarks.suite;

import dev.osga.benchmarks.race.Moment;
import dev.osga.benchmarks.race.Run;
import dev.osga.benchmarks.race.Standing;
import dev.osga.benchmarks.report.Figures;
import dev.osga.benchmarks.report.Findings;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Compares OSGA's time to the goal with that of the best of some peers. */
final class SpeedUp {
  private SpeedUp() {}

  /** A target counts as met only if the runs show it: a peer cut off too soon shows nothing. */
  static Findings.Verdict verdict(Standing ours, List<Standing> peers, double wanted) {
    Standing best =
        Collections.min(
            peers,
            Comparator.comparingDouble((Standing peer) -> peer.typical().secondsToGoal())
                .thenComparingDouble(peer -> peer.typical().end().error()));
    String measure = "speed-up over " + best.name() + (peers.size() > 1 ? ", the best peer" : "");
    String target = wanted == Contest.REPORTED ? "" : Figures.number(wanted) + "x";
    Run mine = ours.typical();
    Run theirs = best.typical();
    if (mine.goal() == null) {
      String result = "OSGA ended at an error of " + Figures.error(mine.end().error());
      return new Findings.Verdict(measure, target, result, false);
    }
    double seconds = ours.toGoal().median();
    if (theirs.goal() != null) {
      double ratio = best.toGoal().median() / seconds;
      String result = times(ratio) + toStop(ours, best);
      return new Findings.Verdict(measure, target, result, ratio >= wanted);
    }
    double peerSeconds = best.toStop().median();
    if (theirs.cutOff()) {
      double ratio = peerSeconds / seconds;
      return new Findings.Verdict(measure, target, "over " + times(ratio), ratio >= wanted);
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
        "it stops short, at " + Figures.error(error) + "; " + times(ratio) + " to there";
    return new Findings.Verdict(measure, target, result, true);
  }

  private static String toStop(Standing ours, Standing peer) {
    if (ours.typical().cutOff()) {
      return " (OSGA did not stop)";
    }
    double ratio = peer.toStop().median() / ours.toStop().median();
    return " (" + (peer.typical().cutOff() ? "over " : "") + times(ratio) + " to stop)";
  }

  private static String times(double ratio) {
    return Figures.number(ratio) + "x";
  }
}
