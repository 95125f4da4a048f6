package dev.osga.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.osga.Domains;
import dev.osga.Osga;
import dev.osga.Penalty;
import dev.osga.Result;
import dev.osga.models.LinearModel;
import dev.osga.models.Loss;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** Seeded rows that suit a loss, and their optimum on one machine. */
final class Sample {
  static final StructType SCHEMA =
      new StructType()
          .add("features", SQLDataTypes.VectorType())
          .add("label", "double")
          .add("weight", "double");

  final double[][] features;
  final double[] labels;
  final double[] weights;

  /** The first column has a large mean, and of the others only the given share is not 0. */
  Sample(String loss, int rows, int columns, double density) {
    Random random = new Random(rows + 31L * columns);
    double[] truth = random.doubles(columns, -1, 1).toArray();
    features = new double[rows][columns];
    labels = new double[rows];
    weights = new double[rows];
    for (int i = 0; i < rows; i++) {
      double score = 0.5 * random.nextGaussian();
      for (int j = 0; j < columns; j++) {
        double x = j == 0 || random.nextDouble() < density ? random.nextGaussian() : 0;
        features[i][j] = j == 0 ? 100 + 3 * x : x;
        score += truth[j] * x;
      }
      labels[i] =
          Loss.named(loss, 0.5).isClassifier()
              ? (score > 0 ? 7 : 3)
              : loss.equals("poisson")
                  ? Math.floor(Math.exp(score))
                  : loss.equals("binomial") ? Loss.logistic().predict(score) : score;
      weights[i] = i % 17 == 0 ? 0 : 0.5 + random.nextDouble();
    }
  }

  static Sample small(String loss) {
    return new Sample(loss, 240, 4, 0.8);
  }

  /** Returns rows whose vectors are dense or sparse as VectorAssembler would choose. */
  List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < labels.length; i++) {
      Vector vector = Vectors.dense(features[i]).compressed();
      rows.add(RowFactory.create(vector, labels[i], weights[i]));
    }
    return rows;
  }

  JavaRDD<Row> rdd(SparkSession spark, int partitions) {
    return JavaSparkContext.fromSparkContext(spark.sparkContext()).parallelize(rows(), partitions);
  }

  Dataset<Row> frame(SparkSession spark, int partitions) {
    return spark.createDataFrame(rdd(spark, partitions), SCHEMA);
  }

  /** Checks the model against one machine's optimum, and its figures against its coefficients. */
  void assertOptimal(OsgaModel model) {
    Result reference = optimum(model);
    double[] w = model.coefficients().toArray();
    double[] projected = w.clone();
    Domains.parse(model.getDomain()).region(w.length).project(projected);

    assertThat(model.status().isSolved()).as(model.message()).isTrue();
    assertThat(model.objective()).isCloseTo(reference.value(), withinPercentage(1e-4));
    assertThat(model.objective()).isCloseTo(objectiveOf(model), withinPercentage(1e-8));
    assertThat(model.lowerBound()).isLessThanOrEqualTo(reference.value());
    assertThat(Vectors.sqdist(Vectors.dense(w), Vectors.dense(projected))).isLessThan(1e-20);
  }

  Result optimum(OsgaParams params) {
    Result result =
        LinearModel.builder(ParamRules.loss(params))
            .l1(params.getL1())
            .l2(params.getL2())
            .domain(Domains.parse(params.getDomain()))
            .intercept(params.getFitIntercept())
            .rowWeights(weightsFor(params))
            .solver(Osga.builder().tolerance(1e-9))
            .build()
            .fit(features, labels)
            .result();
    assertThat(result.status().isSolved()).as(result.summary()).isTrue();
    return result;
  }

  private double objectiveOf(OsgaModel model) {
    Loss loss = ParamRules.loss(model);
    double[] rowWeights = weightsFor(model);
    double sum = 0;
    double largest = 0;
    for (int i = 0; i < labels.length; i++) {
      double score = model.coefficients().dot(Vectors.dense(features[i])) + model.intercept();
      double value = loss.value(loss.isClassifier() ? labels[i] - 5 : labels[i], score);
      sum += rowWeights[i] * value;
      largest = Math.max(largest, rowWeights[i] > 0 ? value : 0);
    }
    return (loss.equals(Loss.max()) ? largest : sum / Arrays.stream(rowWeights).sum())
        + Penalty.elasticNet(model.getL1(), model.getL2()).value(model.coefficients().toArray());
  }

  private double[] weightsFor(OsgaParams params) {
    return params.getWeightCol().isEmpty() ? Arrays.stream(weights).map(w -> 1).toArray() : weights;
  }
}
