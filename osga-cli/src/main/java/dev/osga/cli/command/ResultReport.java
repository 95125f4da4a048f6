package dev.osga.cli.command;

import dev.osga.Result;
import dev.osga.Status;
import dev.osga.cli.terminal.Wording;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What every command that solves says about the run.
 *
 * @param floor what the objective cannot go below whatever the data, which needs no proof
 */
record ResultReport(Result result, String message, double floor) {
  private static final int LABEL_WIDTH = 13;

  /** A bound is of no use if it lies nearer the floor than the value. */
  private static final double USEFUL_GAP = 0.5;

  /** Reports on an objective that is never negative. */
  ResultReport(Result result) {
    this(result, messageOf(result), 0);
  }

  /** Returns the shared JSON keys, in a map to which a command adds its own. */
  Map<String, Object> json() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("status", result.status().name());
    json.put("message", message);
    json.put("objective", result.value());
    json.put("lowerBound", result.lowerBound());
    json.put("evaluations", result.evaluations());
    json.put("seconds", result.elapsed().toMillis() / 1e3);
    return json;
  }

  void print(PrintWriter out) {
    row(out, "status", result.status() + ": " + message);
    row(out, "objective", Wording.number(result.value(), 10));
    double gap = result.value() - result.lowerBound();
    if (result.status() == Status.CERTIFIED || gap < USEFUL_GAP * (result.value() - floor)) {
      row(out, "lower bound", Wording.number(result.lowerBound(), 10));
      row(out, "gap", describe(gap));
    } else {
      row(out, "lower bound", "no useful bound was proved");
    }
    row(out, "evaluations", result.evaluations() + " in " + Wording.seconds(result.elapsed()));
  }

  /** Prints one more line of the same table. */
  static void row(PrintWriter out, String label, String value) {
    out.println(
        label + " ".repeat(Math.max(1, LABEL_WIDTH - label.length())) + Wording.safe(value));
  }

  private String describe(double gap) {
    double relative = gap / Math.abs(result.value());
    return Wording.number(gap, 2)
        + (Double.isFinite(relative) ? " (relative " + Wording.number(relative, 2) + ")" : "");
  }

  /** The solver's advice on limits names its Java options; a user here needs the flags. */
  static String messageOf(Result result) {
    Status status = result.status();
    return switch (status) {
      case STOPPED -> "Interrupted; this is the best result so far.";
      case EVALUATION_LIMIT -> "The evaluations ran out; raise --max-evaluations or --tolerance.";
      case TIME_LIMIT -> "The time ran out; raise --max-time or --tolerance.";
      default -> result.message();
    };
  }
}
