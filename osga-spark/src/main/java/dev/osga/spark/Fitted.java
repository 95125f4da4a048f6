package dev.osga.spark;

import dev.osga.Result;
import dev.osga.Status;
import dev.osga.models.Loss;
import java.io.Serializable;
import java.util.Arrays;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/** What a fit found, and its predictions. Nobody changes the arrays. */
final class Fitted implements Serializable {
  private static final long serialVersionUID = 1;

  final double[] coefficients;
  final double intercept;
  final double[] labels;
  final Outcome outcome;

  // A loss is not serialisable, so each task makes its own from these.
  private final String lossName;
  private final double lossParameter;
  private transient @Nullable Loss loss;

  Fitted(Loss loss, double[] coefficients, double intercept, double[] labels, Outcome outcome) {
    this.lossName = loss.name();
    this.lossParameter = loss.parameter();
    this.coefficients = coefficients;
    this.intercept = intercept;
    this.labels = labels;
    this.outcome = outcome;
  }

  static Fitted of(Loss loss, int columns, double[] labels, Result run) {
    double[] point = run.point();
    return new Fitted(
        loss,
        Arrays.copyOf(point, columns),
        point.length > columns ? point[columns] : 0,
        labels,
        new Outcome(run.status(), run.message(), run.value(), run.lowerBound(), run.evaluations()));
  }

  Loss loss() {
    Loss known = loss;
    if (known == null) {
      known = Loss.named(lossName, lossParameter);
      loss = known;
    }
    return known;
  }

  double predict(Vector features) {
    double score = score(features);
    return loss().isClassifier() ? labels[score > 0 ? 1 : 0] : loss().predict(score);
  }

  Vector rawPrediction(Vector features) {
    double score = score(features);
    return Vectors.dense(-score, score);
  }

  Vector probability(Vector features) {
    double score = score(features);
    return Vectors.dense(loss().predict(-score), loss().predict(score));
  }

  private double score(Vector features) {
    String flaw = Features.flaw(features);
    if (flaw != null) {
      throw new IllegalArgumentException(flaw);
    }
    if (features.size() != coefficients.length) {
      throw new IllegalArgumentException(
          "the model was fitted to %s features, but a vector has %s; assemble it as for the fit"
              .formatted(coefficients.length, features.size()));
    }
    double[] values = Features.stored(features);
    double score = 0;
    for (int k = 0; k < values.length; k++) {
      score += values[k] * coefficients[Features.index(features, k)];
    }
    return score + intercept;
  }

  record Outcome(
      Status status, String message, double objective, double lowerBound, long evaluations)
      implements Serializable {}
}
