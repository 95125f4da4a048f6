package dev.osga.spark;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Ints;
import dev.osga.Domain;
import dev.osga.Domains;
import dev.osga.Osga;
import dev.osga.Penalty;
import dev.osga.models.Loss;
import dev.osga.models.fitting.Fitter;
import dev.osga.models.fitting.rows.RowLoss;
import dev.osga.models.fitting.rows.Shards;
import dev.osga.spark.internal.CachedRows;
import dev.osga.spark.internal.SparkShards;
import java.util.Locale;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.StructType;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Fits coefficients w in a domain and a free intercept b to a data frame by minimising
 *
 * <pre>{@code mean_i loss(y_i, <x_i, w> + b + offset_i) + l1 * |w|_1 + (l2 / 2) * |w|^2}</pre>
 *
 * <p>as {@link dev.osga.models.LinearModel} does on one machine. The penalty applies in the data's
 * own units, as with {@code standardization=false} in Spark's models. A fit caches its own copy of
 * the rows and releases it however it ends.
 */
public final class OsgaEstimator extends Estimator<OsgaModel> implements OsgaParams, MLWritable {
  private static final long serialVersionUID = 1;
  private static final Logger LOG = LoggerFactory.getLogger(OsgaEstimator.class);

  /** Spark's binary metrics count every label above this as positive. */
  private static final double EVALUATORS_THRESHOLD = 0.5;

  /** The identifier that ties parameters to this stage. */
  private final String uid;

  /** Creates an estimator with the squared loss, an intercept, no penalty and no constraint. */
  public OsgaEstimator() {
    this(Identifiable.randomUID("osga"));
  }

  /** Creates such an estimator with the given identifier. */
  public OsgaEstimator(String uid) {
    this.uid = requireNonNull(uid, "uid");
    ParamRules.setDefaults(this);
  }

  /** Returns a reader of saved estimators. */
  public static MLReader<OsgaEstimator> read() {
    return new StageReader<>(OsgaEstimator.class, (uid, spark, path) -> new OsgaEstimator(uid));
  }

  /** Loads an estimator that this or an earlier release saved. */
  public static OsgaEstimator load(String path) {
    return read().load(path);
  }

  /** Sets {@link #featuresCol}. */
  public OsgaEstimator setFeaturesCol(String value) {
    return with(featuresCol(), value);
  }

  /** Sets {@link #labelCol}. */
  public OsgaEstimator setLabelCol(String value) {
    return with(labelCol(), value);
  }

  /** Sets {@link #weightCol}. */
  public OsgaEstimator setWeightCol(String value) {
    return with(weightCol(), value);
  }

  /** Sets {@link #offsetCol}. */
  public OsgaEstimator setOffsetCol(String value) {
    return with(offsetCol(), value);
  }

  /** Sets {@link #predictionCol}. */
  public OsgaEstimator setPredictionCol(String value) {
    return with(predictionCol(), value);
  }

  /** Sets {@link #rawPredictionCol}. */
  public OsgaEstimator setRawPredictionCol(String value) {
    return with(rawPredictionCol(), value);
  }

  /** Sets {@link #probabilityCol}. */
  public OsgaEstimator setProbabilityCol(String value) {
    return with(probabilityCol(), value);
  }

  /** Sets {@link #loss}. */
  public OsgaEstimator setLoss(String value) {
    return with(loss(), value);
  }

  /** Sets {@link #tau}. */
  public OsgaEstimator setTau(double value) {
    return with(tau(), value);
  }

  /** Sets {@link #delta}. */
  public OsgaEstimator setDelta(double value) {
    return with(delta(), value);
  }

  /** Sets {@link #l1}. */
  public OsgaEstimator setL1(double value) {
    return with(l1(), value);
  }

  /** Sets {@link #l2}. */
  public OsgaEstimator setL2(double value) {
    return with(l2(), value);
  }

  /** Sets {@link #unpenalizedFeatures} to a copy of these. */
  public OsgaEstimator setUnpenalizedFeatures(int... value) {
    return with(unpenalizedFeatures(), value.clone());
  }

  /** Sets {@link #domain}. */
  public OsgaEstimator setDomain(String value) {
    return with(domain(), value);
  }

  /** Sets {@link #fitIntercept}. */
  public OsgaEstimator setFitIntercept(boolean value) {
    return with(fitIntercept(), value);
  }

  /** Sets {@link #tol}. */
  public OsgaEstimator setTol(double value) {
    return with(tol(), value);
  }

  /** Sets {@link #proof}. */
  public OsgaEstimator setProof(String value) {
    return with(proof(), value);
  }

  /** Sets {@link #maxEvaluations}. */
  public OsgaEstimator setMaxEvaluations(long value) {
    return with(maxEvaluations(), value);
  }

  /** Sets {@link #maxTime}. */
  public OsgaEstimator setMaxTime(double value) {
    return with(maxTime(), value);
  }

  /**
   * Fits the model. A run that ends short still gives its best model and logs a warning, so check
   * {@link OsgaModel#status}.
   *
   * @throws IllegalArgumentException if a column, a row or the domain's text is unusable
   * @throws IllegalStateException if Spark computes lost rows again and they differ
   */
  @Override
  public OsgaModel fit(Dataset<?> dataset) {
    return fit(dataset, ParamRules.solver(this));
  }

  @Override
  public StructType transformSchema(StructType schema) {
    Columns.checkForFitting(this, schema);
    return Columns.withOutputs(this, ParamRules.loss(this), true, schema);
  }

  @Override
  public OsgaEstimator copy(ParamMap extra) {
    return copyValues(new OsgaEstimator(uid), extra);
  }

  @Override
  public MLWriter write() {
    return new StageWriter(this, null);
  }

  @Override
  public String uid() {
    return uid;
  }

  OsgaModel fit(Dataset<?> dataset, Osga.Builder solver) {
    transformSchema(dataset.schema());
    Loss loss = ParamRules.loss(this);
    Domain domain = Domains.parse(getDomain());
    Fitted fitted;
    try (CachedRows rows = CachedRows.load(Columns.forFitting(this, dataset).javaRDD());
        Shards shards = new SparkShards(rows)) {
      Fitter fitter = new Fitter(shards, rows.columns(), rowLoss(loss), getFitIntercept());
      Penalty penalty = ParamRules.penalty(this, rows.columns());
      Fitter.Outcome outcome = fitter.solve(solver, penalty, domain, null);
      int[] named = Ints.concat(outcome.diverging(), outcome.dependent());
      String names = Columns.featureNames(this, dataset.schema(), named);
      fitted = Fitted.of(loss, rows.columns(), fitter.labels(), outcome.result(), names);
      if (outcome.dependent().length > 0 && outcome.result().status().isSolved()) {
        LOG.warn("{} has dependent features: {}", uid, fitted.outcome.message());
      }
    }
    if (fitted.labels.length == 2
        && (fitted.labels[0] > EVALUATORS_THRESHOLD || fitted.labels[1] <= EVALUATORS_THRESHOLD)) {
      LOG.warn(
          "{} has the labels {} and {}, which BinaryClassificationEvaluator takes for one class, so"
              + " that its areas mean nothing; recode them as 0 and 1",
          uid,
          fitted.labels[0],
          fitted.labels[1]);
    }
    if (!fitted.outcome.status().isSolved()) {
      LOG.warn(
          "{} ended short, with {}: {}", uid, fitted.outcome.status(), fitted.outcome.message());
    }
    return copyValues(new OsgaModel(uid, fitted), ParamMap.empty()).setParent(this);
  }

  private static RowLoss rowLoss(Loss loss) {
    String kind = loss.name().toUpperCase(Locale.ROOT).replace('-', '_');
    return new RowLoss(RowLoss.Kind.valueOf(kind), loss.parameter());
  }

  private <T> OsgaEstimator with(Param<T> param, T value) {
    set(param, requireNonNull(value, param.name()));
    return this;
  }
}
