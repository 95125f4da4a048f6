package dev.osga.spark;

import static org.apache.spark.sql.functions.lit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.List;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class BadInputTest extends LocalSpark {
  private static final Vector GOOD = Vectors.dense(1, 2);

  private final OsgaEstimator estimator = new OsgaEstimator().setWeightCol("weight");

  static List<Arguments> badRows() {
    Vector infinite = Vectors.sparse(2, new int[] {1}, new double[] {Double.POSITIVE_INFINITY});
    return List.of(
        arguments(row(null, 1.0, 1.0), "the features are null; drop"),
        arguments(row(Vectors.dense(Double.NaN, 0), 1.0, 1.0), "feature 0 (from 0) is NaN; drop"),
        arguments(row(infinite, 1.0, 1.0), "feature 1 (from 0) is Infinity"),
        arguments(row(Vectors.dense(1, 2, 3), 1.0, 1.0), "the feature vectors have sizes 2 and 3"),
        arguments(row(Vectors.zeros(0), 1.0, 1.0), "the feature vector has size 0"),
        arguments(row(GOOD, null, 1.0), "the label is null"),
        arguments(row(GOOD, Double.NaN, 1.0), "the label is NaN"),
        arguments(row(GOOD, 1.0, null), "the weight is null"),
        arguments(row(GOOD, 1.0, -1.0), "the weight is -1.0"));
  }

  @ParameterizedTest
  @MethodSource("badRows")
  void aBadRowIsNamed(Row bad, String message) {
    Dataset<Row> data = frame(2, good(1), good(2), good(3), bad);

    assertRefused(() -> estimator.fit(data), "in row 1 of partition 1, " + message);
  }

  @Test
  void sizesAreComparedAcrossPartitions() {
    Dataset<Row> data = frame(4, good(1), row(Vectors.dense(1, 2, 3), 1.0, 1.0));

    assertRefused(() -> estimator.fit(data), "sizes 2 and 3");
  }

  @Test
  void aRowOfWeightZeroMayHoldAnything() {
    OsgaModel model = estimator.fit(frame(2, good(1), good(3), row(null, null, 0.0)));

    assertThat(model.predict(GOOD)).isEqualTo(2);
  }

  @Test
  void thereMustBeRows() {
    assertRefused(() -> estimator.fit(frame(2, row(GOOD, 1.0, 0.0))), "no row");
    assertRefused(() -> estimator.fit(spark.createDataFrame(List.of(), Sample.SCHEMA)), "no row");
  }

  @Test
  void labelsMustSuitTheLoss() {
    Dataset<Row> data = frame(3, good(-1), good(2), good(3));

    assertRefused(() -> estimator.setLoss("hinge").fit(data), "exactly two classes");
    assertRefused(() -> estimator.setLoss("poisson").fit(data), "counts of 0 or more");
  }

  @Test
  void columnsAreChecked() {
    Dataset<Row> data = frame(1, good(1));

    assertRefused(() -> estimator.fit(data.drop("weight")), "set weightCol to one of: features");
    assertRefused(() -> estimator.fit(data.withColumn("label", lit("a"))), "StringIndexer");
    assertRefused(() -> estimator.fit(data.withColumn("features", lit(1))), "VectorAssembler");
    assertRefused(() -> estimator.fit(data.withColumn("Prediction", lit(1))), "set predictionCol");
  }

  @Test
  void parametersAreChecked() {
    assertRefused(() -> estimator.setLoss("lad"), "choose from squared, absolute");
    assertRefused(() -> estimator.setTau(1), "between 0 and 1");
    assertRefused(() -> estimator.setDelta(0), "delta must be positive");
    assertRefused(() -> estimator.setL1(-1), "l1");
    assertRefused(() -> estimator.setL2(Double.NaN), "l2");
    assertRefused(() -> estimator.setTol(2), "tolerance");
    assertRefused(() -> estimator.setProof("yes"), "optional, preferred or required");
    assertRefused(() -> estimator.setMaxEvaluations(0), "at least 1");
    assertRefused(() -> estimator.setMaxTime(0), "maxTime must be positive");
    assertRefused(() -> estimator.setDomain("simplx").fit(frame(1, good(1))), "simplex");
  }

  @Test
  void predictionRefusesWhatTheFitWould() {
    OsgaModel model = estimator.fit(frame(1, good(1), good(3)));

    assertRefused(
        () -> model.predict(Vectors.zeros(3)), "fitted to 2 features, but a vector has 3");
    assertRefused(() -> model.predict(Vectors.dense(0, Double.NaN)), "feature 1 (from 0) is NaN");
    assertThatThrownBy(() -> model.transform(frame(1, row(null, 1.0, 1.0))).collectAsList())
        .rootCause()
        .hasMessageContaining("the features are null");
  }

  private static void assertRefused(ThrowingCallable action, String message) {
    assertThatIllegalArgumentException().isThrownBy(action).withMessageContaining(message);
  }

  private Dataset<Row> frame(int partitions, Row... rows) {
    return spark.createDataFrame(context.parallelize(List.of(rows), partitions), Sample.SCHEMA);
  }

  private static Row good(double label) {
    return row(GOOD, label, 1.0);
  }

  private static Row row(Vector features, Double label, Double weight) {
    return RowFactory.create(features, label, weight);
  }
}
