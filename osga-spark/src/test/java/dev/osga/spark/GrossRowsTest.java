package dev.osga.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.osga.Status;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;

/** The further passes and runs that awkward data call for work on a cluster too. */
class GrossRowsTest extends LocalSpark {
  @Test
  void aMedianIgnoresAMissingValueCode() {
    assertLine(
        "absolute", new double[] {1, 2, 3, 4, 5}, new double[] {2, -1, 1e12, -7, -10}, -3, 5);
  }

  @Test
  void aGrossEntryOnTheRightSideCostsAClassifierNothing() {
    double[] x = {0, 0, 0, 1, 1, 1, 1e20};
    assertLine("hinge", x, new double[] {0, 0, 1, 0, 1, 1, 1}, 2, -1);
  }

  @Test
  void aDependentFeatureIsHeldAtZeroAndNamed() {
    List<Row> rows =
        List.of(
            RowFactory.create(17.3, 63.14, 36.6),
            RowFactory.create(17.3, 63.14, 34.6),
            RowFactory.create(12.1, 53.78, 25.2),
            RowFactory.create(0.7, 33.26, 2.4));
    StructType schema = StructType.fromDDL("celsius DOUBLE, fahrenheit DOUBLE, label DOUBLE");
    VectorAssembler assembler =
        new VectorAssembler()
            .setInputCols(new String[] {"celsius", "fahrenheit"})
            .setOutputCol("features");
    OsgaModel model =
        new OsgaEstimator()
            .fit(assembler.transform(spark.createDataFrame(context.parallelize(rows, 2), schema)));
    assertThat(model.status()).isEqualTo(Status.CERTIFIED);
    assertThat(model.coefficients().toArray()).containsExactly(new double[] {2, 0}, within(1e-6));
    assertThat(model.message()).contains("column 1 is 'fahrenheit'");
  }

  private void assertLine(String loss, double[] x, double[] y, double slope, double intercept) {
    List<Row> rows =
        IntStream.range(0, x.length)
            .mapToObj(i -> RowFactory.create(Vectors.dense(x[i]), y[i]))
            .toList();
    StructType schema =
        new StructType().add("features", SQLDataTypes.VectorType()).add("label", "double");

    OsgaModel model =
        new OsgaEstimator()
            .setLoss(loss)
            .fit(spark.createDataFrame(context.parallelize(rows, 2), schema));

    assertThat(model.status()).isEqualTo(Status.CERTIFIED);
    assertThat(model.coefficients().apply(0)).isCloseTo(slope, within(1e-3));
    assertThat(model.intercept()).isCloseTo(intercept, within(1e-3));
  }
}
