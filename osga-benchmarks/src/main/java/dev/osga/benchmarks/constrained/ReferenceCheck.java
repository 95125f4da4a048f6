package dev.osga.benchmarks.constrained;

import dev.osga.Osga;
import dev.osga.benchmarks.constrained.Attempt.Ending;
import dev.osga.benchmarks.problem.Listing;
import dev.osga.benchmarks.race.Spread;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Checks answers, bounds and counts on the public problems, for {@code .ci/constraints}. The
 * arguments are a folder, then {@code --all} or names of problems and families. Those are cut off
 * at their family's limit. Without any, the quick problems are run, and the clock decides nothing.
 */
public final class ReferenceCheck {
  /** Up to these sizes a problem takes seconds at most. */
  private static final int QUICK_KINKED_VARIABLES = 132;

  private static final int QUICK_LINEAR_VARIABLES = 700;

  /** Quasi-Newton steps take about a dozen, and the estimate may add as many again. */
  private static final int MAX_MEDIAN_QP_CALLS = 30;

  /** Of calls, over the bundle method's. One path may be unlucky, but the mean must be level. */
  private static final double MAX_RATIO = 3;

  /** Four times what plain ADMM takes on a correlation matrix. */
  private static final int MAX_PROJECTIONS = 400;

  private final List<Long> qpCalls = new ArrayList<>();
  private final List<Double> logRatios = new ArrayList<>();
  private final boolean timed;
  private int failed;

  private ReferenceCheck(boolean timed) {
    this.timed = timed;
  }

  public static void main(String[] args) {
    List<Listing> all = Family.allIn(Path.of(args[0]));
    if (all.isEmpty()) {
      refuse(args[0] + " has neither qp.tsv nor constrained.tsv");
    }
    List<String> words = List.of(args).subList(1, args.length);
    for (String word : words) {
      if (all.stream().noneMatch(listing -> selects(word, listing))) {
        refuse("'" + word + "' is not --all, a folder, a family or a listed problem");
      }
    }
    List<Listing> chosen =
        all.stream()
            .filter(
                each ->
                    words.isEmpty()
                        ? isQuick(each)
                        : words.stream().anyMatch(word -> selects(word, each)))
            .toList();
    ReferenceCheck check = new ReferenceCheck(!words.isEmpty());
    chosen.forEach(check::run);
    check.sumUp();
    System.out.printf("constraints: %d problems, %d checks failed%n", chosen.size(), check.failed);
    System.exit(check.failed == 0 ? 0 : 1);
  }

  private static void refuse(String reason) {
    System.err.println("constraints: " + reason);
    System.exit(2);
  }

  private static boolean selects(String word, Listing listing) {
    return List.of("--all", listing.kind(), listing.name()).contains(word);
  }

  private static boolean isQuick(Listing listing) {
    return switch (Family.of(listing)) {
      case QP -> true;
      case KINKED -> Instance.dimension(listing) <= QUICK_KINKED_VARIABLES;
      case MATRIX -> listing.name().equals("correlation-50");
      case LINEAR -> Instance.dimension(listing) <= QUICK_LINEAR_VARIABLES;
    };
  }

  private void run(Listing listing) {
    List<String> faults = new ArrayList<>();
    Attempt attempt;
    try {
      attempt = attempt(listing, faults);
    } catch (RuntimeException e) {
      faults.add("threw " + e);
      attempt = Attempt.withoutAnswer(Ending.MISSED, 0);
    }
    if (!attempt.isSolved()) {
      faults.add(attempt.cell());
    }
    report(
        faults.isEmpty(),
        "%-18s %-19s error %7.1e  violation %7.1e  calls %6d  bundle %3s  of caps %6d"
            + "  projections %6d  %7.3f s  %s",
        listing.name(),
        attempt.status(),
        attempt.score().error(),
        attempt.score().violation(),
        attempt.calls(),
        listing.bundleCalls().isPresent() ? listing.bundleCalls().getAsLong() : "-",
        attempt.capCalls(),
        attempt.projections(),
        attempt.seconds(),
        String.join("; ", faults));
  }

  private Attempt attempt(Listing listing, List<String> faults) {
    Family family = Family.of(listing);
    Task task = family.read(listing);
    Osga.Builder options =
        timed && family != Family.QP ? Osga.builder().maxTime(family.limit) : Osga.builder();
    Attempt attempt = Attempt.ofOurs(task, options, family, listing.optimum());
    if (family == Family.QP) {
      qpCalls.add(attempt.calls());
    }
    if (task instanceof Instance instance && instance.isPortfolio() && !attempt.isCertified()) {
      faults.add("not certified");
    }
    if (listing.bundleCalls().isPresent()) {
      double ratio = (double) attempt.calls() / listing.bundleCalls().getAsLong();
      logRatios.add(Math.log(ratio));
      if (ratio > MAX_RATIO) {
        faults.add("too many calls");
      }
    }
    if (listing.name().startsWith("correlation")) {
      if (attempt.projections() == 0) {
        faults.add("projections are not counted");
      } else if (attempt.projections() > MAX_PROJECTIONS) {
        faults.add("too many projections");
      }
    }
    return attempt;
  }

  private void sumUp() {
    if (!qpCalls.isEmpty()) {
      double median = Spread.of(qpCalls, Long::doubleValue).median();
      report(
          median <= MAX_MEDIAN_QP_CALLS,
          "qp: a median of %.1f calls; %d are allowed",
          median,
          MAX_MEDIAN_QP_CALLS);
    }
    if (!logRatios.isEmpty()) {
      var logs = logRatios.stream().mapToDouble(Double::doubleValue).summaryStatistics();
      report(
          logs.getAverage() <= 0,
          "kinked: %.2f times the bundle method's calls in the mean of %d, and %.2f at worst",
          Math.exp(logs.getAverage()),
          logs.getCount(),
          Math.exp(logs.getMax()));
    }
  }

  @SuppressWarnings("AnnotateFormatMethod") // The command's jar, all that this has, lacks the mark.
  private void report(boolean passes, String format, Object... figures) {
    failed += passes ? 0 : 1;
    String line = String.format(Locale.ROOT, format, figures).strip();
    System.out.println((passes ? "ok   " : "FAIL ") + line);
  }
}
