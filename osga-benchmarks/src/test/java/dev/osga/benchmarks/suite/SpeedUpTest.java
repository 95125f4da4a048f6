package dev.osga.benchmarks.suite;

import static org.assertj.core.api.Assertions.assertThat;

import dev.osga.benchmarks.race.Lap;
import dev.osga.benchmarks.race.Moment;
import dev.osga.benchmarks.race.Timings;
import dev.osga.benchmarks.report.Findings.Headline;
import java.util.List;
import org.junit.jupiter.api.Test;

class SpeedUpTest {
  private static final Timings OURS = arriving("OSGA", 1, 4);

  private static Timings arriving(String name, double seconds, double stop) {
    Moment goal = new Moment(seconds, 10, 1e-7);
    List<Moment> curve = List.of(new Moment(seconds / 2, 5, 1e-4), goal);
    Lap run = new Lap(curve, new Moment(stop, 20, 0), false, "");
    return new Timings(name, 1, "", List.of(run));
  }

  private static Timings failing(double seconds, boolean cutOff) {
    Lap run = new Lap(List.of(), new Moment(seconds, 20, 1e-3), cutOff, "");
    return new Timings("peer", 1, "", List.of(run));
  }

  @Test
  void comparesWithTheFastestPeerThatArrives() {
    List<Timings> peers = List.of(failing(0.1, false), arriving("a", 9, 9), arriving("b", 3, 3));
    assertThat(SpeedUp.over(OURS, peers))
        .isEqualTo(Headline.ofText("speed-up over b, the best peer", "3x (**0.75x** to stop)"));
  }

  @Test
  void aCutOffProvesOnlyItsOwnRatio() {
    assertThat(SpeedUp.over(OURS, List.of(failing(4, true))).result()).isEqualTo("over 4x");
  }

  @Test
  void aPeerThatStopsShortIsComparedAtItsOwnError() {
    assertThat(SpeedUp.over(OURS, List.of(failing(0.1, false))).result())
        .isEqualTo("it stops short, at 1e-3; **0.2x** to there");
  }

  @Test
  void notArrivingIsALoss() {
    assertThat(SpeedUp.over(failing(1, false), List.of(failing(9, true))).result())
        .isEqualTo("**OSGA ended at an error of 1e-3**");
  }
}
