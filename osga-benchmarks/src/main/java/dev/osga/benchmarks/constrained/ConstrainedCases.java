package dev.osga.benchmarks.constrained;

import dev.osga.benchmarks.constrained.Listing.Family;
import dev.osga.benchmarks.problem.Project;
import dev.osga.benchmarks.race.Spread;
import dev.osga.benchmarks.report.Figures;
import dev.osga.benchmarks.report.Findings;
import dev.osga.benchmarks.report.Findings.Headline;
import dev.osga.benchmarks.report.Section;
import dev.osga.benchmarks.suite.Case;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The constrained solver beside ojAlgo and Hipparchus, and its growth with sparse rows. */
public final class ConstrainedCases {
  /** The peers need far longer, so waiting on would only raise a lower bound. */
  private static final Duration PORTFOLIO_LIMIT = Duration.ofSeconds(15);

  private ConstrainedCases() {}

  public static List<Case> cases() {
    List<Case> cases = new ArrayList<>();
    cases.add(
        new Case(
                "constrained-maros-meszaros",
                Section.CONSTRAINED,
                "Maros-Meszaros problems, each cut off at " + Family.QP.limit.toSeconds() + " s",
                ConstrainedCases::marosMeszaros)
            .needing(Family.QP.list));
    cases.add(
        new Case(
            "constrained-portfolio",
            Section.CONSTRAINED,
            "a factor portfolio of 2,000 assets, with sector limits and a cap on risk",
            ConstrainedCases::portfolio));
    cases.addAll(InstanceCases.cases());
    cases.add(
        new Case(
            "constrained-sparse",
            Section.SPARSE_ROWS,
            "sparse rows at two sizes",
            ConstrainedCases::growth));
    return cases;
  }

  private record Results(List<Attempt> ours, List<Attempt> ojalgo, List<Attempt> hipparchus) {
    static Results of(Duration limit, List<String> problems) {
      return new Results(
          Worker.attempt(Worker.Solver.OSGA, limit, problems),
          Worker.attempt(Worker.Solver.OJALGO, limit, problems),
          Worker.attempt(Worker.Solver.HIPPARCHUS, limit, problems));
    }

    List<String> row(String name, int k) {
      Attempt own = ours.get(k);
      return List.of(
          name,
          own.cell(),
          Figures.count(own.calls()),
          ojalgo.get(k).cell(),
          ojalgo.get(k).ratioTo(own),
          hipparchus.get(k).cell(),
          hipparchus.get(k).ratioTo(own));
    }

    List<String> totals() {
      return List.of(
          "all " + ours.size(),
          solved(ours),
          "median " + Figures.number(Spread.of(ours, Attempt::calls).median()),
          solved(ojalgo),
          ratios(ojalgo),
          solved(hipparchus),
          ratios(hipparchus));
    }

    Headline beside(String name, List<Attempt> peer) {
      return Headline.ofText("beside " + name, solved(peer) + "; time ratio " + ratios(peer));
    }

    static String solved(List<Attempt> attempts) {
      return attempts.stream().filter(Attempt::isSolved).count() + " solved";
    }

    /** Sums up the problems that both solved. */
    private String ratios(List<Attempt> peer) {
      List<Double> ratios =
          IntStream.range(0, ours.size())
              .filter(k -> ours.get(k).isSolved() && peer.get(k).isSolved())
              .mapToObj(k -> peer.get(k).seconds() / ours.get(k).seconds())
              .toList();
      return ratios.isEmpty()
          ? ""
          : "median %s; OSGA is slower on %s of %s"
              .formatted(
                  Figures.number(Spread.of(ratios, ratio -> ratio)),
                  ratios.stream().filter(ratio -> ratio < 1).count(),
                  ratios.size());
    }
  }

  private static Findings marosMeszaros() {
    List<String> names =
        Listing.in(Project.instances(), Family.QP).stream().map(Listing::name).toList();
    Results results = Results.of(Family.QP.limit, names);
    List<List<String>> rows = new ArrayList<>();
    for (int k = 0; k < names.size(); k++) {
      rows.add(results.row(names.get(k), k));
    }
    rows.add(results.totals());
    return Findings.of(
        rows,
        Headline.ofText("solved by OSGA, of " + names.size(), Results.solved(results.ours)),
        results.beside("ojAlgo", results.ojalgo),
        results.beside("Hipparchus", results.hipparchus));
  }

  private static Findings portfolio() {
    Results results = Results.of(PORTFOLIO_LIMIT, List.of(Worker.PORTFOLIO));
    Attempt ours = results.ours.get(0);
    return Findings.of(
        List.of(results.row("portfolio (ojAlgo is told the price of risk)", 0)),
        Headline.ofText("time beside ojAlgo", results.ojalgo.get(0).ratioTo(ours)),
        Headline.ofText("time beside Hipparchus", results.hipparchus.get(0).ratioTo(ours)));
  }

  private static Findings growth() {
    return Findings.of(
        IntStream.of(10_000, 100_000).mapToObj(n -> new SparseGrowth(n).measure()).toList());
  }
}
