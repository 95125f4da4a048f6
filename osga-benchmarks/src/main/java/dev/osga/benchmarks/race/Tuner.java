package dev.osga.benchmarks.race;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Finds an entrant's best setting by trying each. */
public final class Tuner {
  /** A setting and its trial run. */
  public record Choice(Entrant.Setting setting, Lap run) {}

  private Tuner() {}

  /**
   * Climbs each ladder until a run reaches the goal or is cut off, and returns the cheapest. If
   * none gets there, it returns the one that came closest.
   */
  public static Choice best(
      Entrant entrant, Function<Solver, Lap> trial, ToDoubleFunction<Lap> cost) {
    List<Choice> tried = new ArrayList<>();
    for (List<Entrant.Setting> ladder : entrant.ladders()) {
      for (Entrant.Setting setting : ladder) {
        Lap run = trial.apply(setting.solver());
        tried.add(new Choice(setting, run));
        if (run.goal() != null || run.cutOff()) {
          break;
        }
      }
    }
    return Collections.min(
        tried,
        Comparator.comparingDouble((Choice choice) -> cost.applyAsDouble(choice.run()))
            .thenComparingDouble(choice -> choice.run().end().error()));
  }
}
