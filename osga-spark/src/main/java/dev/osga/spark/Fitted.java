package dev.osga.spark;

import dev.osga.Result;
import dev.osga.Status;
import dev.osga.models.Loss;
import dev.osga.spark.internal.Features;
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

  /** Takes the outcome of a run, and a remark to append to its message. */
  static Fitted of(Loss loss, int columns, double[] labels, Result run, String remark) {
    double[] point = run.point();
    return new Fitted(
        loss,
        Arrays.copyOf(point, columns),
        point.length > columns ? point[columns] : 0,
        labels,
        new Outcome(
            run.status(),
            run.message() + remark,
            run.value(),
            run.lowerBound(),
            run.evaluations()));
  }

  Loss loss() {
    Loss known = loss;
    if (known == null) {
      known = Loss.named(lossName, lossParameter);
      loss = known;
    }
    return known;
  }

  /** Returns whether predictions are class indices, as Spark's nominal columns hold. */
  boolean predictsIndices() {
    return labels.length == 2 && labels[0] == 0 && labels[1] == 1;
  }

  double predict(Vector features, @Nullable Double offset) {
    double score = score(features, offset);
    return loss().isClassifier() ? labels[score > 0 ? 1 : 0] : loss().predict(score);
  }

  Vector rawPrediction(Vector features, @Nullable Double offset) {
    double score = score(features, offset);
    return Vectors.dense(-score, score);
  }

  Vector probability(Vector features, @Nullable Double offset) {
    double score = score(features, offset);
    return Vectors.dense(loss().predict(-score), loss().predict(score));
  }

  private double score(Vector features, @Nullable Double offset) {
    String flaw = Features.flaw(features);
    if (flaw != null) {
      throw new IllegalArgumentException(flaw);
    }
    if (features.size() != coefficients.length) {
      throw new IllegalArgumentException(
          "the model was fitted to %s features, but a vector has %s; assemble it as for the fit"
              .formatted(coefficients.length, features.size()));
    }
    if (offset == null || !Double.isFinite(offset)) {
      throw new IllegalArgumentException(
          "the offset is " + offset + "; drop such rows or fill in a number");
    }
    double[] values = Features.stored(features);
    double score = 0;
    for (int k = 0; k < values.length; k++) {
      score += values[k] * coefficients[Features.index(features, k)];
    }
    return score + intercept + offset;
  }

  record Outcome(
      Status status, String message, double objective, double lowerBound, long evaluations)
      implements Serializable {}
}
