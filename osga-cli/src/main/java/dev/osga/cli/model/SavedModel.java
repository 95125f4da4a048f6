package dev.osga.cli.model;

import static java.util.Objects.requireNonNull;

import dev.osga.Status;
import dev.osga.cli.data.Dataset;
import dev.osga.cli.data.Feature;
import dev.osga.cli.data.InputForm;
import dev.osga.models.Fit;
import dev.osga.models.Loss;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that prediction needs.
 *
 * @param classes for a classifier, the labels of negative and of positive scores
 * @param coefficients by column of numbers
 * @param categories coefficients by column and category, with 0 for a baseline
 * @param offset the column that is added to the score, if there is one
 * @param status how the fit ended, if the file says
 */
public record SavedModel(
    Loss loss,
    InputForm form,
    String target,
    List<String> classes,
    double intercept,
    Map<String, Double> coefficients,
    Map<String, Map<String, Double>> categories,
    @Nullable String offset,
    @Nullable String status) {

  public static SavedModel of(Loss loss, Dataset data, Fit fit) {
    Dataset.Offsets offsets = data.offsets();
    SavedModel model =
        new SavedModel(
            loss,
            data.form(),
            requireNonNull(data.target()),
            data.classes(),
            fit.intercept(),
            new LinkedHashMap<>(),
            new LinkedHashMap<>(),
            offsets == null ? null : offsets.column(),
            fit.result().status().name());
    for (Feature baseline : data.baselines()) {
      model.put(baseline, 0);
    }
    double[] values = fit.coefficients();
    for (int j = 0; j < values.length; j++) {
      model.put(data.features().get(j), values[j]);
    }
    return model;
  }

  /** Returns the names of the columns that a prediction needs. */
  public List<String> columns() {
    List<String> columns = new ArrayList<>(coefficients.keySet());
    columns.addAll(categories.keySet());
    if (offset != null) {
      columns.add(offset);
    }
    return columns;
  }

  /** Returns whether the file says that the fit stopped before it was solved. */
  public boolean endedShort() {
    return Arrays.stream(Status.values())
        .anyMatch(known -> known.name().equals(status) && !known.isSolved());
  }

  @Nullable Double coefficient(Feature feature) {
    return feature.category() == null
        ? coefficients.get(feature.column())
        : categories.getOrDefault(feature.column(), Map.of()).get(feature.category());
  }

  private void put(Feature feature, double value) {
    if (feature.category() == null) {
      coefficients.put(feature.column(), value);
    } else {
      categories
          .computeIfAbsent(feature.column(), column -> new LinkedHashMap<>())
          .put(feature.category(), value);
    }
  }
}
