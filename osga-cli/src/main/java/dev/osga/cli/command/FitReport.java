package dev.osga.cli.command;

import static java.util.Objects.requireNonNull;

import dev.osga.cli.data.Dataset;
import dev.osga.cli.data.Feature;
import dev.osga.cli.output.JsonWriter;
import dev.osga.cli.terminal.Wording;
import dev.osga.models.Fit;
import dev.osga.models.Matrix;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What {@code osga fit} prints. */
record FitReport(ModelOptions options, Dataset data, Fit fit) {
  private static final int MOST_LISTED = 200;
  private static final int WIDEST_NAME = 40;

  void printJson(PrintWriter out) throws IOException {
    Map<String, Object> json = ResultReport.json(fit.result());
    json.put("kernels", Matrix.kernels());
    json.put("rows", data.matrix().rows());
    json.put("droppedRows", data.badRows().count());
    json.put("target", requireNonNull(data.target()));
    if (!data.classes().isEmpty()) {
      json.put("classes", data.classes());
    }
    json.put("intercept", fit.intercept());
    Map<String, Double> coefficients = new LinkedHashMap<>();
    double[] values = fit.coefficients();
    for (int j = 0; j < values.length; j++) {
      coefficients.put(data.features().get(j).name(), values[j]);
    }
    json.put("coefficients", coefficients);
    JsonWriter.write(json, out);
  }

  void print(PrintWriter out) {
    printCoefficients(out);
    out.println();
    ResultReport.row(out, "data", describeData());
    ResultReport.row(out, "target", describeTarget());
    if (!data.baselines().isEmpty()) {
      ResultReport.row(
          out, "baselines", Wording.list(data.baselines().stream().map(Feature::name).toList()));
    }
    ResultReport.row(out, "model", options.describe());
    ResultReport.print(fit.result(), out);
    ResultReport.row(out, "kernels", Matrix.kernels());
  }

  /** Returns the record that a model file keeps, which is the same for the same run. */
  Map<String, Object> summary() {
    Map<String, Object> json = ResultReport.json(fit.result());
    json.keySet().removeAll(List.of("message", "seconds"));
    json.put("rows", data.matrix().rows());
    json.putAll(options.json());
    return json;
  }

  private String describeData() {
    int dropped = data.badRows().count();
    return Wording.count(data.matrix().rows(), "row")
        + (dropped > 0 ? " (" + dropped + " dropped), " : ", ")
        + Wording.count(data.matrix().columns(), "column")
        + (data.matrix().isSparse() ? ", sparse" : "")
        + (data.weights() != null ? ", weighted" : "");
  }

  private String describeTarget() {
    String target = requireNonNull(data.target());
    List<String> classes = data.classes();
    return classes.isEmpty()
        ? target
        : target
            + ": "
            + Wording.quote(classes.get(1))
            + " against "
            + Wording.quote(classes.get(0));
  }

  private void printCoefficients(PrintWriter out) {
    double[] values = fit.coefficients();
    List<String> names = new ArrayList<>(List.of("column"));
    List<String> numbers = new ArrayList<>(List.of("coefficient"));
    if (options.hasIntercept()) {
      names.add("(intercept)");
      numbers.add(signed(fit.intercept()));
    }
    List<Integer> listed = listed(values);
    for (int j : listed) {
      names.add(Wording.safe(data.features().get(j).name()));
      numbers.add(signed(values[j]));
    }
    int width = 0;
    for (String name : names) {
      width = Math.max(width, Math.min(name.length(), WIDEST_NAME));
    }
    for (int i = 0; i < names.size(); i++) {
      String padding = " ".repeat(Math.max(width - names.get(i).length(), 0) + 2);
      out.println(names.get(i) + padding + numbers.get(i));
    }
    if (listed.size() < values.length) {
      out.println("and " + (values.length - listed.size()) + " smaller ones, which --json lists");
    }
  }

  /** Returns all columns, or of very many those with the largest coefficients, in their order. */
  private static List<Integer> listed(double[] values) {
    List<Integer> columns = new ArrayList<>();
    for (int j = 0; j < values.length; j++) {
      if (values.length <= MOST_LISTED || values[j] != 0) {
        columns.add(j);
      }
    }
    if (columns.size() <= MOST_LISTED) {
      return columns;
    }
    columns.sort(Comparator.comparingDouble(j -> -Math.abs(values[j])));
    return columns.subList(0, MOST_LISTED).stream().sorted().toList();
  }

  private static String signed(double value) {
    return (value < 0 ? "" : " ") + Wording.number(value, 6);
  }
}
