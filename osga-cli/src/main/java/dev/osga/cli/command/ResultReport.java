package dev.osga.cli.command;

import com.google.common.base.Strings;
import dev.osga.Result;
import dev.osga.Status;
import dev.osga.cli.terminal.Wording;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.ExitCode;

/**
 * What every command that solves says about the run.
 *
 * @param floor what the objective cannot go below whatever the data, which needs no proof
 */
record ResultReport(
    Status status,
    String message,
    double value,
    double lowerBound,
    long evaluations,
    Duration elapsed,
    double floor) {
  private static final int ENDED_SHORT = 1;
  private static final int LABEL_WIDTH = 13;

  /** A bound is of no use if it lies nearer the floor than the value. */
  private static final double USEFUL_GAP = 0.5;

  /** Reports on one run, with the given message in place of the solver's. */
  static ResultReport of(Result run, String message, double floor) {
    return new ResultReport(
        run.status(),
        message,
        run.value(),
        run.lowerBound(),
        run.evaluations(),
        run.elapsed(),
        floor);
  }

  /** Reports on several runs as one on the sum of their objectives, which are never negative. */
  static ResultReport ofSum(List<Result> runs) {
    // Statuses are declared from the strongest to the weakest.
    Result weakest = Collections.max(runs, Comparator.comparing(Result::status));
    return new ResultReport(
        weakest.status(),
        messageOf(weakest),
        runs.stream().mapToDouble(Result::value).sum(),
        runs.stream().mapToDouble(Result::lowerBound).sum(),
        runs.stream().mapToLong(Result::evaluations).sum(),
        runs.stream().map(Result::elapsed).reduce(Duration.ZERO, Duration::plus),
        0);
  }

  static int exitCode(Status status) {
    return status.isSolved() ? ExitCode.OK : ENDED_SHORT;
  }

  /** Returns the shared JSON keys, in a map to which a command adds its own. */
  Map<String, Object> json() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("status", status.name());
    json.put("message", message);
    json.put("objective", value);
    json.put("lowerBound", lowerBound);
    json.put("evaluations", evaluations);
    json.put("seconds", elapsed.toMillis() / 1e3);
    return json;
  }

  void print(PrintWriter out) {
    row(out, "status", status + ": " + message);
    row(out, "objective", Wording.number(value, 10));
    double gap = value - lowerBound;
    if (status == Status.CERTIFIED || gap < USEFUL_GAP * (value - floor)) {
      row(out, "lower bound", Wording.number(lowerBound, 10));
      row(out, "gap", describe(gap));
    } else {
      row(out, "lower bound", "no useful bound was proved");
    }
    row(out, "evaluations", evaluations + " in " + Wording.seconds(elapsed));
  }

  /** Prints one more line of the same table. */
  static void row(PrintWriter out, String label, String text) {
    out.println(Strings.padEnd(label, LABEL_WIDTH, ' ') + Wording.safe(text));
  }

  private String describe(double gap) {
    double relative = gap / Math.abs(value);
    return Wording.number(gap, 2)
        + (Double.isFinite(relative) ? " (relative " + Wording.number(relative, 2) + ")" : "");
  }

  /** The solver's advice on limits names its Java options; a user here needs the flags. */
  static String messageOf(Result result) {
    return switch (result.status()) {
      case STOPPED -> "Interrupted; this is the best result so far.";
      case EVALUATION_LIMIT -> "The evaluations ran out; raise --max-evaluations or --tolerance.";
      case TIME_LIMIT -> "The time ran out; raise --max-time or --tolerance.";
      default -> result.message();
    };
  }
}
