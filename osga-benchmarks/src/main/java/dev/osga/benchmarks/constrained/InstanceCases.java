package dev.osga.benchmarks.constrained;

import dev.osga.benchmarks.constrained.Attempt.Ending;
import dev.osga.benchmarks.constrained.Listing.Family;
import dev.osga.benchmarks.problem.Project;
import dev.osga.benchmarks.report.Figures;
import dev.osga.benchmarks.report.Findings;
import dev.osga.benchmarks.report.Findings.Headline;
import dev.osga.benchmarks.report.Section;
import dev.osga.benchmarks.suite.Case;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The kinked, matrix and linear instances, with the kinked ones beside ojAlgo. */
final class InstanceCases {
  /** Under our own limit, so that ojAlgo's cut-offs add up to about two minutes. */
  private static final Duration OJALGO_LIMIT = Duration.ofSeconds(10);

  private record Solve(Listing listing, Attempt ours) {
    /** Returns the first cells of its row, and then further ones. */
    List<String> row(String... further) {
      Stream<String> first =
          Stream.of(
              listing.name(),
              ours.status(),
              figure(ours.score().error()),
              figure(ours.score().violation()),
              ours.isSolved() ? ours.cell() : Figures.loss(ours.cell()),
              Figures.count(ours.calls()));
      return Stream.concat(first, Stream.of(further)).toList();
    }

    double callsOverBundle() {
      return (double) ours.calls() / listing.bundleCalls().orElseThrow();
    }
  }

  private InstanceCases() {}

  static List<Case> cases() {
    return List.of(
        of(
            Family.KINKED,
            Section.KINKED,
            "kinked portfolios, fits, filters and cones",
            InstanceCases::kinked),
        of(
            Family.MATRIX,
            Section.MATRICES,
            "semidefinite matrices under rows",
            InstanceCases::matrix),
        of(
            Family.LINEAR,
            Section.LINEAR_PROGRAMS,
            "feasible, infeasible and unbounded LPs",
            InstanceCases::linear));
  }

  private static Case of(
      Family family, Section section, String work, Function<List<Solve>, Findings> findings) {
    return new Case(
            "constrained-" + family.label(),
            section,
            work + ", each cut off at " + family.limit.toSeconds() + " s",
            () -> findings.apply(solve(family)))
        .needing(family.list);
  }

  private static List<Solve> solve(Family family) {
    List<Listing> listings = Listing.in(Project.instances(), family);
    List<String> names = listings.stream().map(Listing::name).toList();
    List<Attempt> attempts = Worker.attempt(Worker.Solver.OSGA, family.limit, names);
    return IntStream.range(0, names.size())
        .mapToObj(k -> new Solve(listings.get(k), attempts.get(k)))
        .toList();
  }

  private static Findings kinked(List<Solve> solves) {
    List<String> names = solves.stream().map(solve -> solve.listing.name()).toList();
    List<Attempt> ojalgo = Worker.attempt(Worker.Solver.OJALGO, OJALGO_LIMIT, names);
    List<List<String>> rows = new ArrayList<>();
    Map<String, Headline> speedUps = new LinkedHashMap<>();
    for (int k = 0; k < solves.size(); k++) {
      Solve solve = solves.get(k);
      Attempt peer = ojalgo.get(k);
      rows.add(
          solve.row(
              solve.listing.bundleCalls().stream().mapToObj(Figures::count).findAny().orElse("-"),
              Figures.count(solve.ours.capCalls()),
              peer.cell(),
              peer.ratioTo(solve.ours)));
      if (peer.ending() != Ending.NOT_STATED) {
        double theirs = peer.isSolved() ? peer.seconds() : Double.POSITIVE_INFINITY;
        speedUps.put(names.get(k), ratio(solve, theirs / solve.ours.seconds()));
      }
    }
    List<Solve> portfolios =
        solves.stream()
            .filter(solve -> InstanceReader.read(solve.listing.file()).isPortfolio())
            .toList();
    List<Headline> headlines = new ArrayList<>();
    headlines.add(tally("solved", solves, Attempt::isSolved));
    headlines.add(tally("portfolios certified", portfolios, Attempt::isCertified));
    headlines.add(longest(solves));
    headlines.addAll(besideBundle(solves));
    headlines.add(
        Headline.ofMean(
            "speed-up over ojAlgo, cut off at " + OJALGO_LIMIT.toSeconds() + " s", speedUps));
    return new Findings(rows, headlines, List.of());
  }

  private static List<Headline> besideBundle(List<Solve> solves) {
    List<Solve> listed = solves.stream().filter(s -> s.listing.bundleCalls().isPresent()).toList();
    Map<String, Headline> savings = new LinkedHashMap<>();
    listed.forEach(s -> savings.put(s.listing.name(), ratio(s, 1 / s.callsOverBundle())));
    String worst =
        listed.stream()
            .filter(s -> s.ours.isSolved())
            .max(Comparator.comparingDouble(Solve::callsOverBundle))
            .map(s -> Figures.number(s.callsOverBundle()) + " times, on " + s.listing.name())
            .orElse("-");
    return List.of(
        Headline.ofMean("an untuned bundle method's calls over OSGA's", savings),
        Headline.ofText("OSGA's calls over that method's, on the worst solved", worst));
  }

  /** Returns a ratio for a mean, in which an unsolved problem is a loss. */
  private static Headline ratio(Solve solve, double peerOverOurs) {
    return Headline.ofRatio("", solve.ours.isSolved() ? peerOverOurs : 0);
  }

  private static Findings matrix(List<Solve> solves) {
    List<String> counts =
        solves.stream()
            .map(solve -> solve.listing.name() + " " + Figures.count(solve.ours.projections()))
            .toList();
    return Findings.of(
        solves.stream().map(solve -> solve.row(Figures.count(solve.ours.projections()))).toList(),
        tally("solved", solves, Attempt::isSolved),
        longest(solves),
        Headline.ofText("projections", String.join("; ", counts)));
  }

  private static Findings linear(List<Solve> solves) {
    return Findings.of(
        solves.stream().map(Solve::row).toList(),
        tally("end right", solves, Attempt::isSolved),
        longest(solves));
  }

  private static Headline tally(String measure, List<Solve> solves, Predicate<Attempt> passes) {
    List<String> failures =
        solves.stream().filter(s -> !passes.test(s.ours)).map(s -> s.listing.name()).toList();
    return Headline.ofTally(measure, solves.size(), failures);
  }

  private static Headline longest(List<Solve> solves) {
    double seconds = solves.stream().mapToDouble(solve -> solve.ours.seconds()).max().orElse(0);
    return Headline.ofText("longest time to stop", Figures.time(seconds));
  }

  private static String figure(double error) {
    return Double.isNaN(error) ? "-" : Figures.error(error);
  }
}
