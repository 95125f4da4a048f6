package dev.osga.benchmarks.race;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * A solver and the settings from which its best is chosen.
 *
 * @param ladders alternatives, each from a loose stopping rule to a tight one
 */
public record Entrant(String name, int threads, List<List<Setting>> ladders) {
  /** A solver with a short description of its options. */
  public record Setting(String label, Solver solver) {}

  /** A setting and its trial run. */
  public record Choice(Setting setting, Lap run) {}

  /** Returns an entrant whose settings are all alternatives. */
  public static Entrant of(String name, int threads, List<Setting> settings) {
    return new Entrant(name, threads, settings.stream().map(List::of).toList());
  }

  public static Entrant of(String name, int threads, String label, Solver solver) {
    return of(name, threads, List.of(new Setting(label, solver)));
  }

  /** Returns a setting for each value of an option. */
  public static List<Setting> settings(
      String option, DoubleFunction<Solver> solver, double... values) {
    return Arrays.stream(values)
        .mapToObj(
            v -> new Setting(option + String.format(Locale.ROOT, " %.0e", v), solver.apply(v)))
        .toList();
  }

  public Setting first() {
    return ladders.get(0).get(0);
  }

  /**
   * Climbs each ladder until a run reaches the goal or is cut off, and returns the cheapest. If
   * none gets there, it returns the one that came closest.
   */
  public Choice tune(Function<Solver, Lap> trial, ToDoubleFunction<Lap> cost) {
    List<Choice> tried = new ArrayList<>();
    for (List<Setting> ladder : ladders) {
      for (Setting setting : ladder) {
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
