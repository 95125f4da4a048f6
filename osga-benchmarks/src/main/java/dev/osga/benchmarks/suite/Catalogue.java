package dev.osga.benchmarks.suite;

import dev.osga.benchmarks.constrained.ConstrainedCases;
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
   * that is a whole name selects only that case. The public duals are left out, and so keep their
   * saved figures, if their files are absent.
   *
   * @throws IllegalArgumentException if a word selects nothing
   */
  public static List<Case> select(List<String> words) {
    List<Case> all =
        all().stream()
            .filter(c -> !c.name().equals(PublicDuals.NAME) || PublicDuals.isAtHand())
            .toList();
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
      chosen.addAll(matches);
    }
    return words.isEmpty() ? all : all.stream().filter(chosen::contains).toList();
  }
}
