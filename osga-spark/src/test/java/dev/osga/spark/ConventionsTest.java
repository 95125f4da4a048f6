package dev.osga.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.struct;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.apache.spark.ml.classification.LogisticRegression;
import org.apache.spark.ml.classification.LogisticRegressionModel;
import org.apache.spark.ml.evaluation.RegressionEvaluator;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.tuning.ParamGridBuilder;
import org.apache.spark.ml.tuning.TrainValidationSplit;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

class ConventionsTest extends LocalSpark {
  @Test
  void logisticOutputsAgreeWithSparksOwn() {
    Dataset<Row> data =
        Sample.small("logistic")
            .frame(spark, 2)
            .withColumn("label", col("label").gt(5).cast("int"));
    LogisticRegressionModel theirs =
        new LogisticRegression()
            .setWeightCol("weight")
            .setRegParam(0.05)
            .setStandardization(false)
            .setTol(1e-10)
            .fit(data);
    OsgaEstimator estimator = new OsgaEstimator().setLoss("logistic").setWeightCol("weight");

    OsgaModel ours = estimator.setL2(0.05).setTol(1e-10).fit(data);

    Dataset<Row> output = ours.transform(data);
    assertThat(output.schema()).isEqualTo(estimator.transformSchema(data.schema()));
    assertThat(output.columns()).isEqualTo(theirs.transform(data).columns());
    assertThat(output.schema().apply("prediction").metadata())
        .isEqualTo(theirs.transform(data).schema().apply("prediction").metadata());
    for (Row row : output.collectAsList()) {
      Vector features = row.getAs("features");
      assertThat(row.<Vector>getAs("rawPrediction").toArray())
          .containsExactly(theirs.predictRaw(features).toArray(), within(1e-3));
      assertThat(row.<Vector>getAs("probability").toArray())
          .containsExactly(theirs.predictProbability(features).toArray(), within(1e-4));
      assertThat(row.<Double>getAs("prediction")).isEqualTo(theirs.predict(features));
    }
  }

  @Test
  void columnsMayHaveAnyNameOrBeLeftOut() {
    Dataset<Row> data = Sample.small("hinge").frame(spark, 2).toDF("x.1", "the `class`", "w");
    OsgaEstimator estimator =
        new OsgaEstimator()
            .setLoss("squared-hinge")
            .setFeaturesCol("x.1")
            .setLabelCol("the `class`")
            .setPredictionCol("y.hat");

    OsgaModel model = estimator.fit(data).setRawPredictionCol("");

    assertThat(model.transform(data).columns()).containsExactly("x.1", "the `class`", "w", "y.hat");
    List<Row> rows = model.transform(data).collectAsList();
    assertThat(rows).extracting(row -> row.getDouble(3)).containsOnly(3.0, 7.0);
    assertThat(rows).filteredOn(row -> row.get(1).equals(row.get(3))).hasSizeGreaterThan(190);
    assertThat(model.transform(data).schema().apply("y.hat").metadata().isEmpty()).isTrue();
    assertThat(model.labels()).containsExactly(3, 7);
  }

  @Test
  void namesIgnoreCaseAndReachIntoStructs() {
    Dataset<Row> flat = Sample.small("squared").frame(spark, 2);
    Dataset<Row> nested =
        flat.select(struct("features", "weight").as("row"), col("label").as("LABEL"));
    OsgaEstimator estimator =
        new OsgaEstimator().setFeaturesCol("Row.features").setWeightCol("row.`weight`");

    OsgaModel model = estimator.fit(nested);

    assertThat(model.coefficients())
        .isEqualTo(new OsgaEstimator().setWeightCol("weight").fit(flat).coefficients());
    assertThat(model.transform(nested).first().getDouble(2))
        .isEqualTo(model.predict(flat.first().getAs("features")));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> estimator.fit(nested.select(col("*"), col("LABEL").as("Label"))))
        .withMessageContaining("several columns match 'label'");
    spark.conf().set("spark.sql.caseSensitive", true);
    try {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> estimator.fit(nested))
          .withMessageContaining("there is no column 'label'");
    } finally {
      spark.conf().unset("spark.sql.caseSensitive");
    }
  }

  @Test
  void poissonPredictsCounts() {
    Sample sample = Sample.small("poisson");
    Dataset<Row> data = sample.frame(spark, 2);

    OsgaModel model = new OsgaEstimator().setLoss("poisson").setTol(1e-10).fit(data);

    // At the optimum the intercept makes the totals agree.
    double excess = 0;
    for (Row row : model.transform(data).collectAsList()) {
      excess += row.<Double>getAs("prediction") - row.<Double>getAs("label");
    }
    assertThat(excess).isCloseTo(0, within(0.01));
  }

  @Test
  void copiesKeepTheUidAndParent() {
    OsgaEstimator estimator = new OsgaEstimator().setL1(0.1);
    OsgaModel model = estimator.fit(Sample.small("squared").frame(spark, 2));

    OsgaModel copy = model.copy(new ParamMap().put(model.predictionCol(), "other"));

    assertThat(copy.uid()).isEqualTo(estimator.uid());
    assertThat(copy.parent()).isSameAs(estimator);
    assertThat(copy.getL1()).isEqualTo(0.1);
    assertThat(copy.getPredictionCol()).isEqualTo("other");
    assertThat(model.getPredictionCol()).isEqualTo("prediction");
    assertThat(estimator.params()).extracting(Param::name).hasSize(19).isSorted();
    assertThat(estimator.explainParams()).contains("(default: 0.0, current: 0.1)");
  }

  @Test
  void aGridSearchFitsInParallel() {
    OsgaEstimator estimator = new OsgaEstimator();
    ParamMap[] grid =
        new ParamGridBuilder().addGrid(estimator.l2(), new double[] {100, 0.01}).build();

    OsgaModel best =
        (OsgaModel)
            new TrainValidationSplit()
                .setEstimator(estimator)
                .setEstimatorParamMaps(grid)
                .setEvaluator(new RegressionEvaluator())
                .setParallelism(2)
                .setSeed(1)
                .fit(Sample.small("squared").frame(spark, 2))
                .bestModel();

    assertThat(best.getL2()).isEqualTo(0.01);
  }
}
