package dev.osga.benchmarks.suite;

import com.google.common.base.Joiner;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.ObjectArrays;
import dev.osga.benchmarks.constrained.Attempt;
import dev.osga.benchmarks.constrained.Family;
import dev.osga.benchmarks.constrained.Instance;
import dev.osga.benchmarks.problem.Listing;
import dev.osga.benchmarks.problem.Project;
import dev.osga.benchmarks.problem.Words;
import dev.osga.benchmarks.report.Figures;
import dev.osga.benchmarks.report.Sheet;
import java.io.IOException;
import java.time.Duration;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/** The kinked, matrix and linear instances, with the kinked ones beside ojAlgo. */
final class InstanceCases {
  /** Under our own limit, so that ojAlgo's cut-offs add up to about two minutes. */
  private static final Duration OJALGO_LIMIT = Duration.ofSeconds(10);

  private record Solve(Listing listing, Attempt ours) {
    /** Adds the first cells of its row, and then further ones. */
    void addRow(Sheet sheet, Object... further) {
      Object[] first = {
        listing.name(),
        ours.status(),
        figure(ours.score().error()),
        figure(ours.score().violation()),
        ours.isSolved() ? ours.cell() : Figures.loss(ours.cell()),
        ours.calls()
      };
      sheet.row(ObjectArrays.concat(first, further, Object.class));
    }

    double callsOverBundle() {
      return (double) ours.calls() / listing.bundleCalls().orElseThrow();
    }

    /** Returns a ratio for a mean, in which an unsolved problem is a loss. */
    double ifSolved(double peerOverOurs) {
      return ours.isSolved() ? peerOverOurs : 0;
    }
  }

  private InstanceCases() {}

  private static Map<String, Solve> solve(Family family) throws IOException {
    List<Listing> listings = family.in(Project.instances());
    List<String> names = Lists.transform(listings, Listing::name);
    Iterator<Attempt> ours = Worker.attempt(Worker.Contender.OSGA, family.limit, names).iterator();
    Map<String, Solve> solves = new LinkedHashMap<>();
    listings.forEach(listing -> solves.put(listing.name(), new Solve(listing, ours.next())));
    return solves;
  }

  static void kinked(Sheet sheet) throws IOException {
    Map<String, Solve> solves = solve(Family.KINKED);
    List<String> names = List.copyOf(solves.keySet());
    var ojalgo = Worker.attempt(Worker.Contender.OJALGO, OJALGO_LIMIT, names).iterator();
    Map<String, Double> speedUps = new LinkedHashMap<>();
    for (Solve solve : solves.values()) {
      Attempt peer = ojalgo.next();
      OptionalLong bundle = solve.listing.bundleCalls();
      Object listed = bundle.isPresent() ? bundle.getAsLong() : "-";
      solve.addRow(sheet, listed, solve.ours.capCalls(), peer.cell(), peer.ratioTo(solve.ours));
      if (peer.ending() != Attempt.Ending.NOT_STATED) {
        double theirs = peer.isSolved() ? peer.seconds() : Double.POSITIVE_INFINITY;
        speedUps.put(solve.listing.name(), solve.ifSolved(theirs / solve.ours.seconds()));
      }
    }
    Map<String, Solve> portfolios =
        Maps.filterValues(solves, s -> Instance.read(Words.in(s.listing.file())).isPortfolio());
    sheet.tally("solved", solves, s -> s.ours.isSolved());
    sheet.tally("portfolios certified", portfolios, s -> s.ours.isCertified());
    addLongest(sheet, solves);
    besideBundle(sheet, Maps.filterValues(solves, s -> s.listing.bundleCalls().isPresent()));
    String measure = "speed-up over ojAlgo, cut off at " + OJALGO_LIMIT.toSeconds() + " s";
    sheet.mean(measure, speedUps, ratio -> ratio);
  }

  private static void besideBundle(Sheet sheet, Map<String, Solve> listed) {
    String measure = "an untuned bundle method's calls over OSGA's";
    sheet.mean(measure, listed, s -> s.ifSolved(1 / s.callsOverBundle()));
    sheet.headline(
        "OSGA's calls over that method's, on the worst solved",
        listed.values().stream()
            .filter(s -> s.ours.isSolved())
            .max(Comparator.comparingDouble(Solve::callsOverBundle))
            .map(s -> Figures.number(s.callsOverBundle()) + " times, on " + s.listing.name())
            .orElse("-"));
  }

  static void matrix(Sheet sheet) throws IOException {
    Map<String, Solve> solves = solve(Family.MATRIX);
    solves.values().forEach(solve -> solve.addRow(sheet, solve.ours.projections()));
    sheet.tally("solved", solves, s -> s.ours.isSolved());
    addLongest(sheet, solves);
    var counts = Maps.transformValues(solves, s -> Figures.count(s.ours.projections()));
    sheet.headline("projections", Joiner.on("; ").withKeyValueSeparator(" ").join(counts));
  }

  static void linear(Sheet sheet) throws IOException {
    Map<String, Solve> solves = solve(Family.LINEAR);
    solves.values().forEach(solve -> solve.addRow(sheet));
    sheet.tally("end right", solves, s -> s.ours.isSolved());
    addLongest(sheet, solves);
  }

  private static void addLongest(Sheet sheet, Map<String, Solve> solves) {
    double seconds = solves.values().stream().mapToDouble(s -> s.ours.seconds()).max().orElse(0);
    sheet.headline("longest time to stop", Figures.time(seconds));
  }

  private static String figure(double error) {
    return Double.isNaN(error) ? "-" : Figures.error(error);
  }
}
