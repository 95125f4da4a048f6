package dev.osga.spark;

import dev.osga.Osga;
import dev.osga.Penalty;
import dev.osga.models.Loss;
import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.IntArrayParam;
import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;

/**
 * The parameters that an {@link OsgaEstimator} and its {@link OsgaModel} share. A value out of
 * range throws {@link IllegalArgumentException} when it is set; the domain's text is read by {@code
 * fit}.
 */
public sealed interface OsgaParams extends Params permits OsgaEstimator, OsgaModel {
  /** The column of dense or sparse feature vectors. By default {@code features}. */
  default Param<String> featuresCol() {
    return new Param<>(this, "featuresCol", "the column of dense or sparse feature vectors");
  }

  /** Returns the value of {@link #featuresCol}. */
  default String getFeaturesCol() {
    return getOrDefault(featuresCol());
  }

  /** The numeric column of targets; for a classifier any two labels. By default {@code label}. */
  default Param<String> labelCol() {
    return new Param<>(
        this, "labelCol", "the numeric column of targets; for a classifier any two labels");
  }

  /** Returns the value of {@link #labelCol}. */
  default String getLabelCol() {
    return getOrDefault(labelCol());
  }

  /** The numeric column of row weights; if empty, every weight is 1. By default empty. */
  default Param<String> weightCol() {
    return new Param<>(
        this, "weightCol", "the numeric column of row weights; if empty, every weight is 1");
  }

  /** Returns the value of {@link #weightCol}. */
  default String getWeightCol() {
    return getOrDefault(weightCol());
  }

  /**
   * The numeric column that is added to each row's score, such as the log of an exposure; if empty,
   * none. A model needs it to predict. By default empty.
   */
  default Param<String> offsetCol() {
    return new Param<>(
        this, "offsetCol", "the numeric column that is added to each row's score; if empty, none");
  }

  /** Returns the value of {@link #offsetCol}. */
  default String getOffsetCol() {
    return getOrDefault(offsetCol());
  }

  /**
   * The output column of predicted values or labels; if empty, it is left out. By default {@code
   * prediction}.
   */
  default Param<String> predictionCol() {
    return new Param<>(
        this,
        "predictionCol",
        "the output column of predicted values or labels; if empty, it is left out");
  }

  /** Returns the value of {@link #predictionCol}. */
  default String getPredictionCol() {
    return getOrDefault(predictionCol());
  }

  /**
   * A classifier's output column of [-score, score]; if empty, it is left out. By default {@code
   * rawPrediction}.
   */
  default Param<String> rawPredictionCol() {
    return new Param<>(
        this,
        "rawPredictionCol",
        "a classifier's output column of [-score, score]; if empty, it is left out");
  }

  /** Returns the value of {@link #rawPredictionCol}. */
  default String getRawPredictionCol() {
    return getOrDefault(rawPredictionCol());
  }

  /**
   * The logistic loss's output column of both labels' probabilities; if empty, it is left out. By
   * default {@code probability}.
   */
  default Param<String> probabilityCol() {
    return new Param<>(
        this,
        "probabilityCol",
        "the logistic loss's output column of both labels' probabilities; if empty,"
            + " it is left out");
  }

  /** Returns the value of {@link #probabilityCol}. */
  default String getProbabilityCol() {
    return getOrDefault(probabilityCol());
  }

  /**
   * The loss: squared, absolute, quantile, huber, max, logistic, hinge, squared-hinge, poisson or
   * binomial. By default {@code squared}.
   */
  default Param<String> loss() {
    return ParamRules.text(
        this,
        "loss",
        "the loss: squared, absolute, quantile, huber, max, logistic, hinge,"
            + " squared-hinge, poisson or binomial",
        name -> Loss.named(name, 0.5));
  }

  /** Returns the value of {@link #loss}. */
  default String getLoss() {
    return getOrDefault(loss());
  }

  /** The quantile that the quantile loss fits, strictly between 0 and 1. By default 0.5. */
  default DoubleParam tau() {
    return ParamRules.number(
        this,
        "tau",
        "the quantile that the quantile loss fits, strictly between 0 and 1",
        Loss::quantile);
  }

  /** Returns the value of {@link #tau}. */
  default double getTau() {
    return (double) getOrDefault(tau());
  }

  /** The residual at which the huber loss turns linear, in the label's units. By default 1. */
  default DoubleParam delta() {
    return ParamRules.number(
        this,
        "delta",
        "the residual at which the huber loss turns linear, in the label's units",
        Loss::huber);
  }

  /** Returns the value of {@link #delta}. */
  default double getDelta() {
    return (double) getOrDefault(delta());
  }

  /** The weight of |w|_1. By default 0. */
  default DoubleParam l1() {
    return ParamRules.number(this, "l1", "the weight of |w|_1", Penalty::l1);
  }

  /** Returns the value of {@link #l1}. */
  default double getL1() {
    return (double) getOrDefault(l1());
  }

  /** The weight of |w|^2 / 2. By default 0. */
  default DoubleParam l2() {
    return ParamRules.number(this, "l2", "the weight of |w|^2 / 2", Penalty::l2);
  }

  /** Returns the value of {@link #l2}. */
  default double getL2() {
    return (double) getOrDefault(l2());
  }

  /** The indices, from 0, of the features that l1 and l2 leave out. By default none. */
  default IntArrayParam unpenalizedFeatures() {
    return ParamRules.indices(
        this,
        "unpenalizedFeatures",
        "the indices, from 0, of the features that l1 and l2 leave out");
  }

  /** Returns a copy of the value of {@link #unpenalizedFeatures}. */
  default int[] getUnpenalizedFeatures() {
    return getOrDefault(unpenalizedFeatures()).clone();
  }

  /**
   * The coefficients' domain as text, such as simplex or box:lower=0,upper=1. By default {@code
   * unbounded}.
   */
  default Param<String> domain() {
    return new Param<>(
        this, "domain", "the coefficients' domain as text, such as simplex or box:lower=0,upper=1");
  }

  /** Returns the value of {@link #domain}. */
  default String getDomain() {
    return getOrDefault(domain());
  }

  /** Whether the model has an intercept, which is free and unpenalised. By default {@code true}. */
  default BooleanParam fitIntercept() {
    return new BooleanParam(
        this, "fitIntercept", "whether the model has an intercept, which is free and unpenalised");
  }

  /** Returns the value of {@link #fitIntercept}. */
  default boolean getFitIntercept() {
    return (boolean) getOrDefault(fitIntercept());
  }

  /** The accepted error in the objective, relative to its size. By default 1e-6. */
  default DoubleParam tol() {
    return ParamRules.number(
        this,
        "tol",
        "the accepted error in the objective, relative to its size",
        tol -> Osga.builder().tolerance(tol));
  }

  /** Returns the value of {@link #tol}. */
  default double getTol() {
    return (double) getOrDefault(tol());
  }

  /**
   * How long to work for a proof of the tolerance: optional, preferred or required. By default
   * {@code preferred}.
   */
  default Param<String> proof() {
    return ParamRules.text(
        this,
        "proof",
        "how long to work for a proof of the tolerance: optional, preferred or required",
        ParamRules::proof);
  }

  /** Returns the value of {@link #proof}. */
  default String getProof() {
    return getOrDefault(proof());
  }

  /** The limit on evaluations, each of which is a Spark job. By default 100,000. */
  default LongParam maxEvaluations() {
    return ParamRules.count(
        this,
        "maxEvaluations",
        "the limit on evaluations, each of which is a Spark job",
        limit -> Osga.builder().maxEvaluations(limit));
  }

  /** Returns the value of {@link #maxEvaluations}. */
  default long getMaxEvaluations() {
    return (long) getOrDefault(maxEvaluations());
  }

  /** The limit on the time of solving, in seconds. By default none. */
  default DoubleParam maxTime() {
    return ParamRules.number(
        this, "maxTime", "the limit on the time of solving, in seconds", ParamRules::duration);
  }

  /** Returns the value of {@link #maxTime}. */
  default double getMaxTime() {
    return (double) getOrDefault(maxTime());
  }
}
