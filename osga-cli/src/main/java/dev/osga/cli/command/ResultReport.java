package dev.osga.cli.command;

import dev.osga.Result;
import dev.osga.Status;
import dev.osga.cli.terminal.Wording;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;

/** What every command that solves says about the run. */
final class ResultReport {
  private static final int LABEL_WIDTH = 13;

  private ResultReport() {}

  /** Returns the shared JSON keys, in a map to which a command adds its own. */
  static Map<String, Object> json(Result result) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("status", result.status().name());
    json.put("message", message(result));
    json.put("objective", result.value());
    json.put("lowerBound", result.lowerBound());
    json.put("evaluations", result.evaluations());
    json.put("seconds", result.elapsed().toMillis() / 1e3);
    return json;
  }

  static void print(Result result, PrintWriter out) {
    row(out, "status", result.status() + ": " + message(result));
    row(out, "objective", Wording.number(result.value(), 10));
    boolean proved = Double.isFinite(result.lowerBound());
    row(out, "lower bound", proved ? Wording.number(result.lowerBound(), 10) : "none proved");
    row(out, "gap", proved ? gap(result) : "unknown");
    row(out, "evaluations", result.evaluations() + " in " + Wording.seconds(result.elapsed()));
  }

  /** Prints one more line of the same table. */
  static void row(PrintWriter out, String label, String value) {
    out.println(
        label + " ".repeat(Math.max(1, LABEL_WIDTH - label.length())) + Wording.safe(value));
  }

  private static String gap(Result result) {
    double gap = result.value() - result.lowerBound();
    double relative = gap / Math.abs(result.value());
    return Wording.number(gap, 2)
        + (Double.isFinite(relative) ? " (relative " + Wording.number(relative, 2) + ")" : "");
  }

  /** The solver's advice on limits names its Java options; a user here needs the flags. */
  private static String message(Result result) {
    Status status = result.status();
    return switch (status) {
      case STOPPED -> "Interrupted; this is the best result so far.";
      case EVALUATION_LIMIT -> "The evaluations ran out; raise --max-evaluations or --tolerance.";
      case TIME_LIMIT -> "The time ran out; raise --max-time or --tolerance.";
      default -> result.message();
    };
  }
}
