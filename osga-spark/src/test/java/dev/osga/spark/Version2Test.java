package dev.osga.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.osga.Status;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Test;

/** Files of format version 2 keep their meaning. */
class Version2Test extends LocalSpark {
  /** Saved by commit a2c3c6f. Never write it again. */
  private static final Path SAVED = Path.of("src/test/resources/version-2").toAbsolutePath();

  @Test
  void theModelOpensAndPredictsWithItsOffset() {
    OsgaModel model = OsgaModel.load(SAVED.resolve("model").toString());
    Row row = RowFactory.create(Vectors.dense(100, 1, 0, 0), 0.0, 1.0, 0.75);

    Row predicted =
        model
            .transform(spark.createDataFrame(List.of(row), Sample.SCHEMA.add("offset", "double")))
            .first();

    assertThat(model.coefficients().toArray())
        .containsExactly(
            0.13626099480197665, -0.5253109244538569, -0.5406827131695339, 0.4486834230452545);
    assertThat(model.intercept()).isEqualTo(-13.749201844364118);
    assertThat(model.status()).isEqualTo(Status.CERTIFIED);
    assertThat(model.objective()).isEqualTo(0.6099133836036736);
    assertThat(model.lowerBound()).isEqualTo(0.609913383602062);
    assertThat(model.evaluations()).isEqualTo(6);
    assertThat(model.getUnpenalizedFeatures()).containsExactly(0, 2);
    double score = 13.626099480197665 - 0.5253109244538569 - 13.749201844364118 + 0.75;
    assertThat(predicted.<Double>getAs("share"))
        .isCloseTo(1 / (1 + Math.exp(-score)), within(1e-14));
  }

  @Test
  void theEstimatorOpens() {
    OsgaEstimator estimator = OsgaEstimator.load(SAVED.resolve("estimator").toString());

    assertThat(estimator.uid()).isEqualTo("osga_version2");
    assertThat(estimator.getLoss()).isEqualTo("binomial");
    assertThat(estimator.getOffsetCol()).isEqualTo("offset");
    assertThat(estimator.getWeightCol()).isEqualTo("weight");
    assertThat(estimator.getL1()).isEqualTo(0.01);
    assertThat(estimator.getL2()).isEqualTo(0.02);
    assertThat(estimator.getUnpenalizedFeatures()).containsExactly(0, 2);
  }
}
