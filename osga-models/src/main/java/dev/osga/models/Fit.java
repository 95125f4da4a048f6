package dev.osga.models;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import dev.osga.Result;
import dev.osga.models.fitting.Fitter;
import java.util.Arrays;

/**
 * An immutable fitted {@link LinearModel}. It holds the best point found even if the run ended
 * short, so check {@code result().status()}.
 *
 * <p>A fit with {@linkplain LinearModel.Builder#offsets offsets} needs them to predict too: the
 * methods that take none then throw {@link IllegalStateException}. Offsets of 0 give the rate for a
 * unit of exposure.
 */
public final class Fit {
  private final Loss loss;
  private final double[] coefficients;
  private final double intercept;
  private final double[] labels;
  private final boolean needsOffsets;
  private final Fitter.Outcome outcome;

  Fit(Loss loss, int columns, double[] labels, boolean needsOffsets, Fitter.Outcome outcome) {
    double[] point = outcome.result().point();
    this.loss = loss;
    this.coefficients = Arrays.copyOf(point, columns);
    this.intercept = point.length > columns ? point[columns] : 0;
    this.labels = labels;
    this.needsOffsets = needsOffsets;
    this.outcome = outcome;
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
    return outcome.result();
  }

  /**
   * Returns, if the status is {@code NO_MINIMUM}, the columns (from 0) whose coefficients grow
   * without end, those that move the scores most first. Otherwise the array is empty.
   */
  public int[] divergingColumns() {
    return outcome.diverging().clone();
  }

  /**
   * Returns, in rising order, the columns (from 0) whose coefficients are held at 0 because the
   * intercept and other columns determine them, to seven digits or more. Of columns that determine
   * each other, a later one is held. Columns with a penalty, or bounds on both sides, are not
   * examined.
   *
   * @since 0.2.0
   */
  public int[] dependentColumns() {
    return outcome.dependent().clone();
  }

  /** Returns {@code <row, w> + b} for each row. */
  public double[] scores(Matrix features) {
    checkNeedsNoOffsets();
    return scores(features, new double[features.rows()]);
  }

  /** Returns {@code <row, w> + b + offset} for each row. */
  public double[] scores(Matrix features, double[] offsets) {
    checkColumns(features.columns());
    LinearModel.checkPerRow("offsets", offsets, features);
    double[] scores = new double[features.rows()];
    features.apply(coefficients, scores);
    for (int i = 0; i < scores.length; i++) {
      checkArgument(Double.isFinite(offsets[i]), "the offset of row %s (from 0) is not finite", i);
      scores[i] += intercept + offsets[i];
    }
    return scores;
  }

  /** Returns the {@linkplain Loss#predict prediction} for each row. */
  public double[] predict(Matrix features) {
    return Arrays.stream(scores(features)).map(loss::predict).toArray();
  }

  /** Returns the {@linkplain Loss#predict prediction} for each row with its offset. */
  public double[] predict(Matrix features, double[] offsets) {
    return Arrays.stream(scores(features, offsets)).map(loss::predict).toArray();
  }

  /** Returns the {@linkplain Loss#predict prediction} for one row. */
  public double predict(double... row) {
    checkNeedsNoOffsets();
    return predict(row, 0);
  }

  /** Returns the {@linkplain Loss#predict prediction} for one row with its offset. */
  public double predict(double[] row, double offset) {
    checkColumns(row.length);
    checkArgument(Double.isFinite(offset), "the offset is not finite");
    double score = 0;
    for (int j = 0; j < row.length; j++) {
      checkArgument(Double.isFinite(row[j]), "entry %s (from 0) of the row is not finite", j);
      score += row[j] * coefficients[j];
    }
    return loss.predict(score + (intercept + offset));
  }

  /**
   * Returns for each row the larger label if its score is positive, and otherwise the smaller.
   *
   * @throws IllegalStateException if the loss is not a classifier
   */
  public double[] classify(Matrix features) {
    checkNeedsNoOffsets();
    return classify(features, new double[features.rows()]);
  }

  /** Does the same as {@link #classify(Matrix)} for rows with offsets. */
  public double[] classify(Matrix features, double[] offsets) {
    checkState(loss.isClassifier(), "the %s loss has no classes; call predict", loss);
    return Arrays.stream(scores(features, offsets))
        .map(score -> labels[score > 0 ? 1 : 0])
        .toArray();
  }

  @Override
  public String toString() {
    return loss + " fit of " + coefficients.length + " columns\n" + result().summary();
  }

  private void checkNeedsNoOffsets() {
    checkState(!needsOffsets, "the model was fitted with offsets; pass those of the new rows too");
  }

  private void checkColumns(int columns) {
    checkArgument(
        columns == coefficients.length,
        "the model was fitted to %s columns, but the data have %s",
        coefficients.length,
        columns);
  }
}
