package dev.osga.spark;

import static java.util.Objects.requireNonNull;

import dev.osga.Status;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;

/**
 * A linear model that an {@link OsgaEstimator} fitted, with the outcome of its run. Of its
 * parameters only the feature, offset and output columns affect predictions; the others record the
 * fit.
 */
public final class OsgaModel extends Model<OsgaModel> implements OsgaParams, MLWritable {
  private static final long serialVersionUID = 1;

  /** The identifier of the estimator. */
  private final String uid;

  /** What the fit found. */
  private final Fitted fitted;

  OsgaModel(String uid, Fitted fitted) {
    this.uid = uid;
    this.fitted = fitted;
    ParamRules.setDefaults(this);
  }

  /** Returns a reader of saved models. */
  public static MLReader<OsgaModel> read() {
    return new StageReader<>(
        OsgaModel.class, (uid, spark, path) -> new OsgaModel(uid, FittedTable.read(spark, path)));
  }

  /** Loads a model that this or an earlier release saved. */
  public static OsgaModel load(String path) {
    return read().load(path);
  }

  /** Returns a copy of w, in the data's own units. */
  public Vector coefficients() {
    return Vectors.dense(fitted.coefficients.clone());
  }

  /** Returns b, which is 0 for a model without an intercept. */
  public double intercept() {
    return fitted.intercept;
  }

  /** Returns the size of the feature vectors. */
  public int numFeatures() {
    return fitted.coefficients.length;
  }

  /** Returns a classifier's smaller and larger label, and for other losses an empty array. */
  public double[] labels() {
    return fitted.labels.clone();
  }

  /** Returns why the run ended. */
  public Status status() {
    return fitted.outcome.status();
  }

  /** Says why the run ended and, if it ended short, what to do about it. */
  public String message() {
    return fitted.outcome.message();
  }

  /** Returns the mean loss on the training rows plus the penalty. */
  public double objective() {
    return fitted.outcome.objective();
  }

  /** Returns a proved lower bound on the least objective, or {@code -Infinity} if there is none. */
  public double lowerBound() {
    return fitted.outcome.lowerBound();
  }

  /** Returns how often the run evaluated the objective. */
  public long evaluations() {
    return fitted.outcome.evaluations();
  }

  /**
   * Returns the prediction for one row: for a classifier the larger label if the score {@code <x,
   * w> + b} is positive and otherwise the smaller, for Poisson the expected count, for the binomial
   * loss the proportion, and for other losses the score.
   *
   * @throws IllegalArgumentException if the vector is null, not finite or of another size
   * @throws IllegalStateException if the model has an {@link #offsetCol}
   */
  public double predict(Vector features) {
    if (!getOffsetCol().isEmpty()) {
      throw new IllegalStateException(
          "the model adds the offset '%s' to each score; call predict(features, offset)"
              .formatted(getOffsetCol()));
    }
    return predict(features, 0);
  }

  /** Does the same as {@link #predict(Vector)}, with a finite offset added to the score. */
  public double predict(Vector features, double offset) {
    return fitted.predict(features, offset);
  }

  /** Sets {@link #offsetCol}. Without one, a Poisson model predicts rates for an exposure of 1. */
  public OsgaModel setOffsetCol(String value) {
    return with(offsetCol(), value);
  }

  /** Sets {@link #featuresCol}. */
  public OsgaModel setFeaturesCol(String value) {
    return with(featuresCol(), value);
  }

  /** Sets {@link #predictionCol}. */
  public OsgaModel setPredictionCol(String value) {
    return with(predictionCol(), value);
  }

  /** Sets {@link #rawPredictionCol}. */
  public OsgaModel setRawPredictionCol(String value) {
    return with(rawPredictionCol(), value);
  }

  /** Sets {@link #probabilityCol}. */
  public OsgaModel setProbabilityCol(String value) {
    return with(probabilityCol(), value);
  }

  /** Appends the output columns. A vector that {@link #predict} refuses fails its task. */
  @Override
  public Dataset<Row> transform(Dataset<?> dataset) {
    transformSchema(dataset.schema());
    return Columns.predict(this, fitted, dataset);
  }

  @Override
  public StructType transformSchema(StructType schema) {
    return Columns.withOutputs(this, fitted.loss(), fitted.predictsIndices(), schema);
  }

  @Override
  public OsgaModel copy(ParamMap extra) {
    return copyValues(new OsgaModel(uid, fitted), extra).setParent(parent());
  }

  @Override
  public MLWriter write() {
    return new StageWriter(this, fitted);
  }

  @Override
  public String uid() {
    return uid;
  }

  @Override
  public String toString() {
    return "OsgaModel: uid=%s, loss=%s, numFeatures=%s, status=%s, objective=%s, lowerBound=%s"
        .formatted(uid, fitted.loss(), numFeatures(), status(), objective(), lowerBound());
  }

  private OsgaModel with(Param<String> param, String value) {
    set(param, requireNonNull(value, param.name()));
    return this;
  }
}
