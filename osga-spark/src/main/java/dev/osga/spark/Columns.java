package dev.osga.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.udf;
import static org.apache.spark.sql.types.DataTypes.DoubleType;

import dev.osga.models.Loss;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.ml.attribute.AttributeGroup;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** The columns that a stage reads and writes. */
final class Columns {
  private Columns() {}

  static void checkForFitting(OsgaParams params, StructType schema) {
    checkNumeric(schema, "labelCol", params.getLabelCol());
    if (!params.getWeightCol().isEmpty()) {
      checkNumeric(schema, "weightCol", params.getWeightCol());
    }
  }

  /** Returns the features, label and weight. */
  static Dataset<Row> forFitting(OsgaParams params, Dataset<?> dataset) {
    String weight = params.getWeightCol();
    return dataset.select(
        named(params.getFeaturesCol()),
        named(params.getLabelCol()).cast(DoubleType),
        weight.isEmpty() ? lit(1.0) : named(weight).cast(DoubleType));
  }

  /** Checks the features column, and returns the schema that {@link #predict} gives. */
  static StructType withOutputs(OsgaParams params, Loss loss, StructType schema) {
    DataType type = typeOf(schema, "featuresCol", params.getFeaturesCol());
    if (!type.equals(SQLDataTypes.VectorType())) {
      throw new IllegalArgumentException(
          ("the column '%s' holds %s, not vectors of org.apache.spark.ml.linalg; make them with"
                  + " VectorAssembler or array_to_vector")
              .formatted(params.getFeaturesCol(), type.catalogString()));
    }
    StructType result = schema;
    for (Output output : outputs(params, loss)) {
      String name = output.field.name();
      // Spark SQL ignores case by default, and would replace the column silently.
      if (Stream.of(result.fieldNames()).anyMatch(name::equalsIgnoreCase)) {
        throw new IllegalArgumentException(
            "the output column '%s' exists already; drop it or set %s to another name"
                .formatted(name, output.param));
      }
      result = result.add(output.field);
    }
    return result;
  }

  static Dataset<Row> predict(OsgaParams params, Fitted fitted, Dataset<?> dataset) {
    Dataset<Row> result = dataset.toDF();
    for (Output output : outputs(params, fitted.loss())) {
      StructField field = output.field;
      Column values =
          udf(output.function.apply(fitted), field.dataType())
              .withName("osga_" + output.param)
              .apply(named(params.getFeaturesCol()));
      result = result.withColumn(field.name(), values.as(field.name(), field.metadata()));
    }
    return result;
  }

  private static List<Output> outputs(OsgaParams params, Loss loss) {
    List<Output> outputs = new ArrayList<>();
    if (loss.isClassifier()) {
      StructField raw = pair(params.getRawPredictionCol());
      outputs.add(new Output("rawPredictionCol", raw, fitted -> fitted::rawPrediction));
    }
    if (loss.equals(Loss.logistic())) {
      StructField probability = pair(params.getProbabilityCol());
      outputs.add(new Output("probabilityCol", probability, fitted -> fitted::probability));
    }
    StructField prediction =
        new StructField(params.getPredictionCol(), DoubleType, true, Metadata.empty());
    outputs.add(new Output("predictionCol", prediction, fitted -> fitted::predict));
    outputs.removeIf(output -> output.field.name().isEmpty());
    return outputs;
  }

  private static StructField pair(String name) {
    return new StructField(
        name, SQLDataTypes.VectorType(), true, new AttributeGroup("pair", 2).toMetadata());
  }

  private static void checkNumeric(StructType schema, String param, String name) {
    DataType type = typeOf(schema, param, name);
    if (!(type instanceof NumericType)) {
      throw new IllegalArgumentException(
          "the column '%s' holds %s, but %s needs numbers; cast it, or use StringIndexer for classes"
              .formatted(name, type.catalogString(), param));
    }
  }

  private static DataType typeOf(StructType schema, String param, String name) {
    if (!List.of(schema.fieldNames()).contains(name)) {
      throw new IllegalArgumentException(
          "there is no column '%s'; set %s to one of: %s"
              .formatted(name, param, String.join(", ", schema.fieldNames())));
    }
    return schema.apply(name).dataType();
  }

  /** Quotes the name, in which a dot would otherwise reach into a struct. */
  private static Column named(String name) {
    return col("`" + name.replace("`", "``") + "`");
  }

  private record Output(
      String param, StructField field, Function<Fitted, UDF1<Vector, ?>> function) {}
}
