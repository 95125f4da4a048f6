package dev.osga.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.log;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import dev.osga.Status;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;

/** Offsets, proportions, unpenalised and runaway columns and gross rows, against closed forms. */
class GeneralizedModelTest extends LocalSpark {
  private Dataset<Row> table(double[]... rows) {
    List<Row> boxed =
        Arrays.stream(rows).map(row -> RowFactory.create(row[0], row[1], row[2])).toList();
    StructType schema = StructType.fromDDL("x DOUBLE, z DOUBLE, label DOUBLE");
    return spark.createDataFrame(context.parallelize(boxed, 2), schema);
  }

  private static Dataset<Row> assemble(Dataset<Row> table, String... features) {
    return new VectorAssembler().setInputCols(features).setOutputCol("features").transform(table);
  }

  @Test
  void anOffsetTurnsCountsIntoRates() {
    // 12 events in an exposure of 6, and 50 in 5.
    Dataset<Row> data =
        assemble(table(new double[][] {{0, 1, 3}, {0, 5, 9}, {1, 1, 8}, {1, 4, 42}}), "x")
            .withColumn("logExposure", log("z"));
    OsgaEstimator estimator = new OsgaEstimator().setLoss("poisson").setOffsetCol("logExposure");

    OsgaModel model = estimator.setTol(1e-10).fit(data);

    assertThat(
            model.transform(data).collectAsList().stream()
                .mapToDouble(row -> row.<Double>getAs("prediction"))
                .toArray())
        .containsExactly(new double[] {2, 10, 10, 40}, within(1e-3));
    assertThat(model.predict(Vectors.dense(1), Math.log(3))).isCloseTo(30, within(1e-3));
    assertThatIllegalStateException()
        .isThrownBy(() -> model.predict(Vectors.dense(1)))
        .withMessageContaining("predict(features, offset)");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.transform(data.drop("logExposure")))
        .withMessageContaining("set offsetCol");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> estimator.fit(data.withColumn("logExposure", log(col("x")))))
        .withMessageContaining("in row 0 of partition 0, the offset is null");
  }

  @Test
  void proportionsArePooledByTheirTrials() {
    Dataset<Row> data =
        assemble(table(new double[][] {{0, 10, 0.1}, {0, 30, 0.5}, {1, 4, 1}, {1, 16, 0.5}}), "x");

    OsgaModel model =
        new OsgaEstimator().setLoss("binomial").setWeightCol("z").setTol(1e-10).fit(data);

    assertThat(model.predict(Vectors.dense(0))).isCloseTo(16.0 / 40, within(1e-5));
    assertThat(model.predict(Vectors.dense(1))).isCloseTo(12.0 / 20, within(1e-5));
  }

  @Test
  void anUnpenalizedFeatureIsNotShrunk() {
    Dataset<Row> data =
        assemble(
            table(new double[][] {{1, 1, 5}, {1, -1, 1}, {-1, 1, -1}, {-1, -1, -5}}), "x", "z");
    OsgaEstimator estimator = new OsgaEstimator().setL1(10).setL2(1).setTol(1e-10);

    OsgaModel model = estimator.setUnpenalizedFeatures(1).fit(data);

    assertThat(model.coefficients().apply(0)).isZero();
    assertThat(model.coefficients().apply(1)).isCloseTo(2, within(1e-4));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> estimator.setUnpenalizedFeatures(2).fit(data))
        .withMessageContaining("index 2, but the vectors have size 2");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> estimator.setUnpenalizedFeatures(-1))
        .withMessageContaining("counts from 0");
  }

  @Test
  void aFeatureThatSeparatesSomeRowsIsNamed() {
    double[][] rows = {{1, 0, 0}, {1, 0, 1}, {2, 0, 1}, {2, 0, 0}, {3, 0, 1}, {1, 1, 1}, {3, 1, 1}};

    OsgaModel model = new OsgaEstimator().setLoss("logistic").fit(assemble(table(rows), "x", "z"));

    assertThat(model.status()).isEqualTo(Status.NO_MINIMUM);
    assertThat(model.message()).contains("column 1 is 'z'").doesNotContain("'x'");
  }

  @Test
  void hugeCountsInOneGroupLeaveTheOthersMeanAlone() {
    double[][] rows = {{0, 0, 4}, {0, 0, 6}, {0, 0, 5}, {1, 0, 7e9}, {1, 0, 7e9 + 1e5}};

    OsgaModel model = new OsgaEstimator().setLoss("poisson").fit(assemble(table(rows), "x"));

    assertThat(model.status().isSolved()).as(model.message()).isTrue();
    assertThat(model.predict(Vectors.dense(0))).isCloseTo(5, within(1e-2));
  }
}
