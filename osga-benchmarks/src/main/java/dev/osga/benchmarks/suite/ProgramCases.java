package dev.osga.benchmarks.suite;

import com.google.common.collect.Lists;
import dev.osga.benchmarks.constrained.Attempt;
import dev.osga.benchmarks.constrained.Family;
import dev.osga.benchmarks.problem.Listing;
import dev.osga.benchmarks.problem.Project;
import dev.osga.benchmarks.race.Spread;
import dev.osga.benchmarks.report.Figures;
import dev.osga.benchmarks.report.Sheet;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The constrained solver beside ojAlgo and Hipparchus, on quadratic programs and a portfolio. */
final class ProgramCases {
  /** The peers need far longer, so waiting on would only raise a lower bound. */
  private static final Duration PORTFOLIO_LIMIT = Duration.ofSeconds(15);

  private final List<Attempt> ours;
  private final List<Attempt> ojalgo;
  private final List<Attempt> hipparchus;

  private ProgramCases(Duration limit, List<String> problems) throws IOException {
    ours = Worker.attempt(Worker.Contender.OSGA, limit, problems);
    ojalgo = Worker.attempt(Worker.Contender.OJALGO, limit, problems);
    hipparchus = Worker.attempt(Worker.Contender.HIPPARCHUS, limit, problems);
  }

  static void marosMeszaros(Sheet sheet) throws IOException {
    List<String> names = Lists.transform(Family.QP.in(Project.instances()), Listing::name);
    ProgramCases results = new ProgramCases(Family.QP.limit, names);
    for (int k = 0; k < names.size(); k++) {
      results.addRow(sheet, names.get(k), k);
    }
    results.sumUp(sheet);
  }

  static void portfolio(Sheet sheet) throws IOException {
    ProgramCases results = new ProgramCases(PORTFOLIO_LIMIT, List.of(Worker.PORTFOLIO));
    results.addRow(sheet, "portfolio (ojAlgo is told the price of risk)", 0);
    Attempt own = results.ours.get(0);
    sheet.headline("time beside ojAlgo", results.ojalgo.get(0).ratioTo(own));
    sheet.headline("time beside Hipparchus", results.hipparchus.get(0).ratioTo(own));
  }

  private void addRow(Sheet sheet, String name, int k) {
    Attempt own = ours.get(k);
    sheet.row(
        name,
        own.cell(),
        own.calls(),
        ojalgo.get(k).cell(),
        ojalgo.get(k).ratioTo(own),
        hipparchus.get(k).cell(),
        hipparchus.get(k).ratioTo(own));
  }

  private void sumUp(Sheet sheet) {
    sheet.row(
        "all " + ours.size(),
        solved(ours),
        "median " + Figures.number(Spread.of(ours, Attempt::calls).median()),
        solved(ojalgo),
        ratios(ojalgo),
        solved(hipparchus),
        ratios(hipparchus));
    sheet.headline("solved by OSGA, of " + ours.size(), solved(ours));
    sheet.headline("beside ojAlgo", solved(ojalgo) + "; time ratio " + ratios(ojalgo));
    sheet.headline("beside Hipparchus", solved(hipparchus) + "; time ratio " + ratios(hipparchus));
  }

  private static String solved(List<Attempt> attempts) {
    return attempts.stream().filter(Attempt::isSolved).count() + " solved";
  }

  /** Sums up the problems that both solved. */
  private String ratios(List<Attempt> peer) {
    double[] ratios =
        IntStream.range(0, ours.size())
            .filter(k -> ours.get(k).isSolved() && peer.get(k).isSolved())
            .mapToDouble(k -> peer.get(k).seconds() / ours.get(k).seconds())
            .toArray();
    long losses = Arrays.stream(ratios).filter(ratio -> ratio < 1).count();
    return ratios.length == 0
        ? ""
        : "median %s; OSGA is slower on %s of %s"
            .formatted(Figures.number(Spread.of(ratios)), losses, ratios.length);
  }
}
