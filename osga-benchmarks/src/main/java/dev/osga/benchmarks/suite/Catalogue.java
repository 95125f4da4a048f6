package dev.osga.benchmarks.suite;

import dev.osga.benchmarks.constrained.ConstrainedCases;
import dev.osga.benchmarks.problem.Project;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Every case, in the order of the tables. */
public final class Catalogue {
  private Catalogue() {}

  public static List<Case> all() {
    return Stream.of(
            SmoothCounts.cases(),
            NonsmoothCounts.cases(),
            WarmStarts.cases(),
            List.of(ProjectionCounts.asCase(), PublicDuals.asCase()),
            GeneratedCovers.cases(),
            SmoothRaces.cases(),
            NonsmoothRaces.cases(),
            BesideR.cases(),
            ConstrainedCases.cases(),
            List.of(WholeCommand.asCase(), KernelSpeed.asCase()),
            OwnCost.cases(),
            TinySolves.cases())
        .flatMap(List::stream)
        .toList();
  }

  /**
   * Returns the cases whose names begin with any of these words, or all if there are none. A word
   * that is a whole name selects only that case. A case whose public instances are absent is left
   * out, and so keeps its saved figures.
   *
   * @throws IllegalArgumentException if a word selects nothing that can be run
   */
  public static List<Case> select(List<String> words) {
    List<Case> all = all();
    List<Case> chosen = new ArrayList<>();
    for (String word : words) {
      List<Case> matches = all.stream().filter(c -> c.name().equals(word)).toList();
      if (matches.isEmpty()) {
        matches = all.stream().filter(c -> c.name().startsWith(word)).toList();
      }
      if (matches.isEmpty()) {
        throw new IllegalArgumentException(
            "no case's name begins with '" + word + "'; --list shows the names");
      }
      if (matches.stream().noneMatch(Case::isAtHand)) {
        throw new IllegalArgumentException(
            "'%s' needs %s; set %s to the folder of public instances"
                .formatted(word, matches.get(0).list(), Project.INSTANCES));
      }
      chosen.addAll(matches);
    }
    return all.stream()
        .filter(c -> c.isAtHand() && (words.isEmpty() || chosen.contains(c)))
        .toList();
  }
}
