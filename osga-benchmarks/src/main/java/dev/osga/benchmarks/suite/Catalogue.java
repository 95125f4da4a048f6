package dev.osga.benchmarks.suite;

import dev.osga.benchmarks.constrained.Family;
import dev.osga.benchmarks.problem.Project;
import dev.osga.benchmarks.report.Section;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Every case, in the order of the tables. */
public final class Catalogue {
  private Catalogue() {}

  public static List<Case> all() {
    List<Case> all = new ArrayList<>(SmoothCounts.cases());
    all.addAll(NonsmoothCounts.cases());
    all.addAll(WarmStarts.cases());
    Collections.addAll(
        all,
        new Case(
            "projections",
            Section.PROJECTIONS,
            "regression, 200 x 50, on a bare projection",
            ProjectionCounts::measure),
        new Case("duals", Section.DUALS, "Lagrangian duals, n = 48 to 1,000", PublicDuals::measure)
            .needing(PublicDuals.LIST),
        new Case(
            "cover-cliffs",
            Section.CLIFFS,
            "covering duals, 200 to 20,000 rows",
            GeneratedCovers::cliffs),
        new Case(
            "cover-20k",
            Section.LARGE_DUAL,
            "a covering dual, 20,000 rows",
            GeneratedCovers::large));
    all.addAll(Races.cases());
    all.addAll(BesideR.cases());
    Collections.addAll(
        all,
        listed(
            "maros-meszaros",
            Family.QP,
            Section.CONSTRAINED,
            "Maros-Meszaros problems",
            ProgramCases::marosMeszaros),
        new Case(
            "constrained-portfolio",
            Section.CONSTRAINED,
            "a factor portfolio of 2,000 assets, with sector limits and a cap on risk",
            ProgramCases::portfolio),
        listed(
            "kinked",
            Family.KINKED,
            Section.KINKED,
            "kinked portfolios, fits, filters and cones",
            InstanceCases::kinked),
        listed(
            "matrix",
            Family.MATRIX,
            Section.MATRICES,
            "semidefinite matrices under rows",
            InstanceCases::matrix),
        listed(
            "linear",
            Family.LINEAR,
            Section.LINEAR_PROGRAMS,
            "feasible, infeasible and unbounded LPs",
            InstanceCases::linear),
        new Case(
            "constrained-sparse",
            Section.SPARSE_ROWS,
            "sparse rows at two sizes",
            SparseGrowth::measure),
        new Case(
            "command",
            Section.COMMAND,
            "osga fit --loss absolute, 20,000 x 50",
            WholeCommand::measure),
        new Case(
            "kernels",
            Section.KERNELS,
            "logistic loss and gradient, 40,000 x 1,000",
            KernelSpeed::measure),
        new Case("overhead-free", Section.OVERHEAD, "no constraint, n = 1,000,000", OwnCost::free),
        new Case("overhead-box", Section.OVERHEAD, "a box, n = 1,000,000", OwnCost::box),
        new Case("growth", Section.GROWTH, "no constraint, n = 1e5 to 1e7", OwnCost::growth));
    all.addAll(TinySolves.cases());
    return all;
  }

  private static Case listed(
      String name, Family family, Section section, String work, Case.Measure measure) {
    String text = work + ", each cut off at " + family.limit.toSeconds() + " s";
    return new Case("constrained-" + name, section, text, measure).needing(family.list);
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
