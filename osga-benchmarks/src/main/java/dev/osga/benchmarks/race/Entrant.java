package dev.osga.benchmarks.race;

import java.util.List;

/**
 * A solver and the settings from which its best is chosen.
 *
 * @param ladders alternatives, each from a loose stopping rule to a tight one
 */
public record Entrant(String name, int threads, List<List<Setting>> ladders) {
  /** A solver with a short description of its options. */
  public record Setting(String label, Solver solver) {}

  public static Entrant of(String name, int threads, String label, Solver solver) {
    return new Entrant(name, threads, List.of(List.of(new Setting(label, solver))));
  }
}
