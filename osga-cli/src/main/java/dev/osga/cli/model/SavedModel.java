package dev.osga.cli.model;

import static java.util.Objects.requireNonNull;

import dev.osga.cli.data.DataFormat;
import dev.osga.cli.data.Dataset;
import dev.osga.cli.data.Feature;
import dev.osga.models.Fit;
import dev.osga.models.Loss;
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
 */
public record SavedModel(
    Loss loss,
    DataFormat format,
    String target,
    List<String> classes,
    double intercept,
    Map<String, Double> coefficients,
    Map<String, Map<String, Double>> categories) {

  public static SavedModel of(Loss loss, Dataset data, Fit fit) {
    SavedModel model =
        new SavedModel(
            loss,
            data.format(),
            requireNonNull(data.target()),
            data.classes(),
            fit.intercept(),
            new LinkedHashMap<>(),
            new LinkedHashMap<>());
    for (Feature baseline : data.baselines()) {
      model.put(baseline, 0);
    }
    double[] values = fit.coefficients();
    for (int j = 0; j < values.length; j++) {
      model.put(data.features().get(j), values[j]);
    }
    return model;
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
