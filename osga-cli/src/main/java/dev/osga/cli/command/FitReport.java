package dev.osga.cli.command;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Strings;
import dev.osga.Status;
import dev.osga.cli.data.Dataset;
import dev.osga.cli.data.Feature;
import dev.osga.cli.output.JsonWriter;
import dev.osga.cli.terminal.Wording;
import dev.osga.models.Fit;
import dev.osga.models.Loss;
import dev.osga.models.Matrix;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What {@code osga fit} prints. */
record FitReport(ModelOptions options, Dataset data, Fit fit) {
  private static final int MOST_LISTED = 200;
  private static final int WIDEST_NAME = 40;

  void printJson(PrintWriter out) throws IOException {
    Map<String, Object> json = run().json();
    json.put("kernels", Matrix.kernels());
    json.put("rows", data.matrix().rows());
    json.put("droppedRows", data.badRows().count());
    json.put("target", requireNonNull(data.target()));
    if (!data.classes().isEmpty()) {
      json.put("classes", data.classes());
    }
    if (data.offsets() != null) {
      json.put("offset", data.offsets().column());
    }
    if (fit.result().status() == Status.NO_MINIMUM) {
      json.put("divergingColumns", names(features(fit.divergingColumns())));
    }
    if (fit.dependentColumns().length > 0) {
      json.put("dependentColumns", names(features(fit.dependentColumns())));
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
    if (data.offsets() != null) {
      ResultReport.row(out, "offset", data.offsets().column());
    }
    if (!data.baselines().isEmpty()) {
      ResultReport.row(out, "baselines", Wording.list(names(data.baselines())));
    }
    if (fit.dependentColumns().length > 0) {
      ResultReport.row(out, "dependent", Wording.list(names(features(fit.dependentColumns()))));
    }
    ResultReport.row(out, "model", options.describe());
    run().print(out);
    ResultReport.row(out, "kernels", Matrix.kernels());
  }

  /** Returns the record that a model file keeps, which is the same for the same run. */
  Map<String, Object> summary() {
    Map<String, Object> json = run().json();
    json.keySet().removeAll(List.of("message", "seconds"));
    json.put("rows", data.matrix().rows());
    json.putAll(options.json());
    return json;
  }

  private ResultReport run() {
    return ResultReport.of(fit.result(), message(), saturatedLoss());
  }

  /** Returns the loss of a model that meets every target, which is 0 but for counts and rates. */
  private double saturatedLoss() {
    Loss loss = options.loss();
    boolean counts = loss.name().equals("poisson");
    if (!counts && !loss.name().equals("binomial")) {
      return 0;
    }
    double[] weights = data.weights();
    double sum = 0;
    double total = 0;
    for (int i = 0; i < data.targets().length; i++) {
      double target = data.targets()[i];
      double weight = weights == null ? 1 : weights[i];
      double score = Math.log(counts ? target : target / (1 - target));
      sum += Double.isFinite(score) ? weight * loss.value(target, score) : 0;
      total += weight;
    }
    return sum / total;
  }

  /** The library numbers the columns that run away, and this names them. */
  private String message() {
    List<Feature> diverging = features(fit.divergingColumns());
    if (diverging.isEmpty()) {
      return data.withNames(ResultReport.messageOf(fit.result()));
    }
    List<String> baselines = names(divergingBaselines(diverging));
    return "No minimum exists: some or all of the rows are separated, so the %s of %s%s can grow for ever; add a penalty such as --l2, give --bound, or leave out those columns or rows."
        .formatted(
            diverging.size() == 1 ? "coefficient" : "coefficients",
            Wording.list(names(diverging)),
            baselines.isEmpty() ? "" : ", against the baseline " + Wording.list(baselines) + ",");
  }

  private List<Feature> features(int[] columns) {
    return Arrays.stream(columns).mapToObj(data.features()::get).toList();
  }

  /**
   * Where a baseline's rows are the separated ones, all other categories of its column run away.
   */
  private List<Feature> divergingBaselines(List<Feature> diverging) {
    String column = diverging.get(0).column();
    List<Feature> categories =
        data.features().stream().filter(feature -> feature.column().equals(column)).toList();
    return Set.copyOf(categories).equals(Set.copyOf(diverging))
        ? data.baselines().stream().filter(baseline -> baseline.column().equals(column)).toList()
        : List.of();
  }

  private static List<String> names(List<Feature> features) {
    return features.stream().map(Feature::name).toList();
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
      out.println(Strings.padEnd(names.get(i), width, ' ') + "  " + numbers.get(i));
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
