package dev.osga.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.osga.Status;
import dev.osga.models.Loss;
import dev.osga.spark.internal.CachedRows;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class OptimumTest extends LocalSpark {
  static List<String> losses() {
    return Loss.names();
  }

  @ParameterizedTest
  @MethodSource("losses")
  void everyLossIsCertifiedWithWeightsAndAPenalty(String loss) {
    Sample sample = Sample.small(loss);
    OsgaEstimator estimator =
        new OsgaEstimator().setLoss(loss).setTau(0.8).setDelta(0.3).setWeightCol("weight");

    OsgaModel model = estimator.setL1(0.01).setL2(0.02).fit(sample.frame(spark, 2));

    sample.assertOptimal(model);
    assertThat(model.status()).isEqualTo(Status.CERTIFIED);
    assertThat(model.objective() - model.lowerBound())
        .isLessThanOrEqualTo(1e-6 * Math.abs(model.objective()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          absolute | simplex                      | true
          squared  | simplex:sum=2,prox=entropy   | true
          huber    | nonnegative                  | false
          logistic | box:lower=-0.2,upper=0.3     | true
          squared  | ball:radius=0.5              | false
          hinge    | l1-ball:radius=1             | true
          quantile | unbounded                    | true
          """)
  void domainsHoldTheCoefficients(String loss, String domain, boolean intercept) {
    Sample sample = Sample.small(loss);
    OsgaEstimator estimator = new OsgaEstimator().setLoss(loss).setDomain(domain);

    OsgaModel model = estimator.setFitIntercept(intercept).fit(sample.frame(spark, 2));

    sample.assertOptimal(model);
    assertThat(model.intercept() != 0).isEqualTo(intercept);
  }

  @ParameterizedTest
  @ValueSource(strings = {"logistic", "absolute"})
  void thePartitioningDoesNotMatter(String loss) {
    Sample sample = Sample.small(loss);
    OsgaEstimator estimator = new OsgaEstimator().setLoss(loss).setL2(0.01);
    // Empty partitions at both ends, one of a single row, and the rest sorted by label.
    List<Row> rows = sample.rows();
    rows.sort((a, b) -> Double.compare(a.getDouble(1), b.getDouble(1)));
    JavaRDD<Row> uneven =
        context
            .parallelize(List.of(rows.get(0)), 2)
            .union(context.parallelize(List.copyOf(rows.subList(1, rows.size())), 3))
            .union(context.parallelize(List.of(), 1));

    sample.assertOptimal(estimator.fit(sample.frame(spark, 1)));
    sample.assertOptimal(estimator.fit(spark.createDataFrame(uneven, Sample.SCHEMA)));
  }

  @Test
  void aPartitionMayHoldManyChunks() {
    // Made in the task: parallelised rows would travel with every job.
    JavaRDD<Row> rows =
        context.parallelize(List.of(0), 1).flatMap(unused -> large().rows().iterator());
    try (CachedRows cached = CachedRows.load(rows)) {
      assertThat(cached.chunks().count()).isGreaterThan(2);
    }
    OsgaEstimator estimator = new OsgaEstimator().setLoss("hinge").setL2(0.01);

    large().assertOptimal(estimator.fit(spark.createDataFrame(rows, Sample.SCHEMA)));
  }

  private static Sample large() {
    return new Sample("hinge", 30_000, 12, 1);
  }

  @Test
  void denseAndSparsePartitionsMix() {
    Sample sample = Sample.small("squared");
    for (int i = 0; i < 120; i++) {
      sample.features[i] = new double[] {i % 2 == 0 ? sample.features[i][0] : 0, 0, 0, i % 3};
    }

    sample.assertOptimal(new OsgaEstimator().setL1(0.01).fit(sample.frame(spark, 2)));
  }

  @Test
  void wideSparseRowsGoThroughBroadcastsAndAShuffle() {
    Sample sample = new Sample("squared", 60, 30_000, 0.001);

    sample.assertOptimal(new OsgaEstimator().setL2(5).fit(sample.frame(spark, 10)));
  }

  @Test
  void aRunThatEndsShortSaysSoAndKeepsItsBestPoint() {
    Sample sample = Sample.small("absolute");
    OsgaEstimator estimator = new OsgaEstimator().setLoss("absolute").setL2(0.01);

    OsgaModel cut = estimator.setMaxEvaluations(5).fit(sample.frame(spark, 2));
    OsgaModel late = estimator.setMaxEvaluations(1000).setMaxTime(1e-9).fit(sample.frame(spark, 2));

    assertThat(cut.status()).isEqualTo(Status.EVALUATION_LIMIT);
    assertThat(cut.evaluations()).isEqualTo(5);
    assertThat(sample.optimum(cut).value()).isBetween(cut.lowerBound(), cut.objective());
    assertThat(late.status()).isEqualTo(Status.TIME_LIMIT);
  }
}
