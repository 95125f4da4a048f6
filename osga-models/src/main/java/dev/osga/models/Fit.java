package dev.osga.models;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import dev.osga.Result;
import java.util.Arrays;

/**
 * An immutable fitted {@link LinearModel}. It holds the best point found even if the run ended
 * short, so check {@code result().status()}.
 */
public final class Fit {
  private final Loss loss;
  private final double[] coefficients;
  private final double intercept;
  private final double[] labels;
  private final Result result;

  Fit(Loss loss, int columns, double[] labels, Result result) {
    double[] point = result.point();
    this.loss = loss;
    this.coefficients = Arrays.copyOf(point, columns);
    this.intercept = point.length > columns ? point[columns] : 0;
    this.labels = labels;
    this.result = result;
  }

  /** Returns a copy of w, with one entry per column, in the data's own units. */
  public double[] coefficients() {
    return coefficients.clone();
  }

  /** Returns b, which is 0 for a model without an intercept. */
  public double intercept() {
    return intercept;
  }

  /** Returns a classifier's smaller and larger label, and for other losses an empty array. */
  public double[] labels() {
    return labels.clone();
  }

  /**
   * Returns the status, objective value, lower bound and counts of the run. Its point is the
   * coefficients, followed by the intercept if there is one.
   */
  public Result result() {
    return result;
  }

  /** Returns {@code <row, w> + b} for each row. */
  public double[] scores(Matrix features) {
    checkColumns(features.columns());
    double[] scores = new double[features.rows()];
    features.apply(coefficients, scores);
    for (int i = 0; i < scores.length; i++) {
      scores[i] += intercept;
    }
    return scores;
  }

  /** Returns the {@linkplain Loss#predict prediction} for each row. */
  public double[] predict(Matrix features) {
    double[] scores = scores(features);
    Arrays.setAll(scores, i -> loss.predict(scores[i]));
    return scores;
  }

  /** Returns the {@linkplain Loss#predict prediction} for one row. */
  public double predict(double... row) {
    checkColumns(row.length);
    double score = 0;
    for (int j = 0; j < row.length; j++) {
      checkArgument(Double.isFinite(row[j]), "entry %s (from 0) of the row is not finite", j);
      score += row[j] * coefficients[j];
    }
    return loss.predict(score + intercept);
  }

  /**
   * Returns for each row the larger label if its score is positive, and otherwise the smaller.
   *
   * @throws IllegalStateException if the loss is not a classifier
   */
  public double[] classify(Matrix features) {
    checkState(loss.isClassifier(), "the %s loss has no classes; call predict", loss);
    double[] scores = scores(features);
    Arrays.setAll(scores, i -> labels[scores[i] > 0 ? 1 : 0]);
    return scores;
  }

  @Override
  public String toString() {
    return loss + " fit of " + coefficients.length + " columns\n" + result.summary();
  }

  private void checkColumns(int columns) {
    checkArgument(
        columns == coefficients.length,
        "the model was fitted to %s columns, but the data have %s",
        coefficients.length,
        columns);
  }
}
