package dev.osga.cli.command;

import static com.google.common.base.Preconditions.checkArgument;

import dev.osga.Domains;
import dev.osga.cli.data.Dataset;
import dev.osga.cli.table.ColumnNames;
import dev.osga.cli.terminal.Wording;
import dev.osga.cli.text.InputFile;
import dev.osga.models.LinearModel;
import dev.osga.models.Loss;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that define the objective of a fit and its domain. */
final class ModelOptions {
  private static final double DEFAULT_TAU = 0.5;
  private static final double DEFAULT_DELTA = 1;

  @Option(
      names = "--loss",
      paramLabel = "NAME",
      description =
          "squared (default), absolute, quantile, huber, max, logistic, binomial, hinge,"
              + " squared-hinge or poisson.")
  private String lossName = "squared";

  @Option(
      names = "--tau",
      paramLabel = "T",
      description = "The quantile to fit, between 0 and 1 (default: 0.5).")
  private @Nullable Double tau;

  @Option(
      names = "--delta",
      paramLabel = "D",
      description = "The residual at which the huber loss turns linear (default: 1).")
  private @Nullable Double delta;

  @Option(names = "--l1", paramLabel = "A", description = "Add the penalty A |w|_1.")
  private double l1;

  @Option(names = "--l2", paramLabel = "B", description = "Add the penalty B |w|^2 / 2.")
  private double l2;

  @Option(
      names = "--unpenalized",
      paramLabel = "A,B",
      description = "Leave these columns out of both penalties.")
  private List<String> unpenalized = new ArrayList<>();

  @Option(
      names = "--domain",
      paramLabel = "TEXT",
      description = "Keep the coefficients in a set, such as nonnegative; see 'osga domains'.")
  private @Nullable String domain;

  @Option(
      names = "--bound",
      paramLabel = "NAME=LOW:HIGH",
      description = "Bound one column's coefficient; either side may be empty. Repeatable.")
  private List<String> bounds = new ArrayList<>();

  @Option(names = "--no-intercept", description = "Fit no intercept.")
  private boolean noIntercept;

  Loss loss() {
    String name = lossName.toLowerCase(Locale.ROOT);
    double parameter =
        name.equals("huber")
            ? (delta != null ? delta : DEFAULT_DELTA)
            : (tau != null ? tau : DEFAULT_TAU);
    Loss loss = Loss.named(name, parameter);
    checkArgument(tau == null || name.equals("quantile"), "--tau needs --loss quantile");
    checkArgument(delta == null || name.equals("huber"), "--delta needs --loss huber");
    return loss;
  }

  boolean hasIntercept() {
    return !noIntercept;
  }

  boolean isConstrained() {
    return domain != null || !bounds.isEmpty();
  }

  /**
   * Returns a builder that lacks only what {@link #adapt} adds. Call it before reading: it checks
   * all.
   */
  LinearModel.Builder builder(ClassLoader plugins) {
    checkArgument(l1 >= 0, "--l1 must be 0 or more, but is %s", l1);
    checkArgument(l2 >= 0, "--l2 must be 0 or more, but is %s", l2);
    checkArgument(
        domain == null || bounds.isEmpty(), "--bound makes a domain of its own; omit --domain");
    bounds.forEach(CoefficientBound::parse);
    LinearModel.Builder builder =
        LinearModel.builder(loss()).l1(l1).l2(l2).intercept(hasIntercept());
    return domain == null ? builder : builder.domain(Domains.parse(domain, plugins));
  }

  /** Gives the builder what depends on the data. */
  void adapt(LinearModel.Builder builder, Dataset data, InputFile file) {
    if (!bounds.isEmpty()) {
      builder.domain(
          CoefficientBound.box(
              bounds.stream().map(CoefficientBound::parse).toList(), data.features(), file));
    }
    if (!unpenalized.isEmpty()) {
      builder.penaltyWeights(penaltyWeights(data, file));
    }
    if (data.weights() != null) {
      builder.rowWeights(data.weights());
    }
    if (data.offsets() != null) {
      builder.offsets(data.offsets().values());
    }
  }

  /** A name stands for a column with all its categories, or for one, as city=Oslo does. */
  private double[] penaltyWeights(Dataset data, InputFile file) {
    Set<String> known = new LinkedHashSet<>();
    data.features().forEach(feature -> known.add(feature.name()));
    data.tableColumns().forEach(known::remove);
    List<String> all = Stream.concat(data.tableColumns().stream(), known.stream()).toList();
    Set<String> free = new LinkedHashSet<>();
    for (int index :
        new ColumnNames(file, all, true)
            .resolveAll("--unpenalized", unpenalized, data.tableColumns().size())) {
      free.add(all.get(index));
    }
    double[] weights =
        data.features().stream()
            .mapToDouble(f -> free.contains(f.column()) || free.contains(f.name()) ? 0 : 1)
            .toArray();
    data.features()
        .forEach(
            f -> {
              free.remove(f.column());
              free.remove(f.name());
            });
    checkArgument(
        free.isEmpty(), "--unpenalized: there is no coefficient for %s", Wording.list(free));
    return weights;
  }

  /** Returns the settings, for the record in a model file. */
  Map<String, Object> json() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("l1", l1);
    json.put("l2", l2);
    if (!unpenalized.isEmpty()) {
      json.put("unpenalized", unpenalized);
    }
    json.put("domain", domain != null ? domain : "unbounded");
    json.put("bounds", bounds);
    return json;
  }

  /** Returns, say, "squared loss, l1 0.1, domain simplex". */
  String describe() {
    return loss()
        + " loss"
        + (l1 > 0 ? ", l1 " + Wording.number(l1, 6) : "")
        + (l2 > 0 ? ", l2 " + Wording.number(l2, 6) : "")
        + (unpenalized.isEmpty() ? "" : ", unpenalized " + String.join(",", unpenalized))
        + (domain != null ? ", domain " + domain : "")
        + (bounds.isEmpty() ? "" : ", " + Wording.count(bounds.size(), "bound"))
        + (noIntercept ? ", no intercept" : "");
  }
}
