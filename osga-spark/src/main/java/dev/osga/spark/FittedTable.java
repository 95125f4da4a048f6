package dev.osga.spark;

import dev.osga.Status;
import dev.osga.models.Loss;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** A saved model's numbers: one row of Parquet, in plain SQL types. */
final class FittedTable {
  private static final StructType SCHEMA =
      StructType.fromDDL(
          "loss STRING, lossParameter DOUBLE, coefficients ARRAY<DOUBLE>, intercept DOUBLE,"
              + " labels ARRAY<DOUBLE>, status STRING, message STRING, objective DOUBLE,"
              + " lowerBound DOUBLE, evaluations BIGINT");

  private FittedTable() {}

  static void write(SparkSession spark, String path, Fitted fitted) {
    Fitted.Outcome outcome = fitted.outcome;
    Row row =
        RowFactory.create(
            fitted.loss().name(),
            fitted.loss().parameter(),
            fitted.coefficients,
            fitted.intercept,
            fitted.labels,
            outcome.status().name(),
            outcome.message(),
            outcome.objective(),
            outcome.lowerBound(),
            outcome.evaluations());
    spark.createDataFrame(List.of(row), SCHEMA).coalesce(1).write().parquet(folder(path));
  }

  static Fitted read(SparkSession spark, String path) {
    List<Row> rows = spark.read().schema(SCHEMA).parquet(folder(path)).takeAsList(2);
    if (rows.size() != 1 || rows.get(0).anyNull()) {
      throw StageReader.damaged(path, "its data are not one complete row");
    }
    Row row = rows.get(0);
    Loss loss = Loss.named(row.getAs("loss"), row.<Double>getAs("lossParameter"));
    double[] coefficients = numbers(row, "coefficients");
    double intercept = row.<Double>getAs("intercept");
    double[] labels = numbers(row, "labels");
    if (!Arrays.stream(coefficients).allMatch(Double::isFinite)
        || !Double.isFinite(intercept)
        || labels.length != (loss.isClassifier() ? 2 : 0)) {
      throw StageReader.damaged(path, "its coefficients or labels are not those of a fit");
    }
    return new Fitted(
        loss,
        coefficients,
        intercept,
        labels,
        new Fitted.Outcome(
            Status.valueOf(row.getAs("status")),
            row.getAs("message"),
            row.<Double>getAs("objective"),
            row.<Double>getAs("lowerBound"),
            row.<Long>getAs("evaluations")));
  }

  private static double[] numbers(Row row, String field) {
    List<Double> values = row.getList(row.fieldIndex(field));
    return values.stream().mapToDouble(value -> value == null ? Double.NaN : value).toArray();
  }

  private static String folder(String path) {
    return new Path(path, "data").toString();
  }
}
